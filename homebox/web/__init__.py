"""The caregiver's page, and the report and export that it shares with the command line."""
