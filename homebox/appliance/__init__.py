"""Joins the parts, and alone knows them all."""
