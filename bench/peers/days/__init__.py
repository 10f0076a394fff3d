"""The other routers on working days."""
