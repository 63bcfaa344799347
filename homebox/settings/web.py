"""Settings of the caregiver's page."""

from homebox.settings.section import Port, Section


class Web(Section):
    enabled: bool = True
    port: Port = 8080
