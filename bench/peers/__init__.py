"""Other routers, each modelled on the same problem and run in processes of its own."""
