"""One module for each topic of the diary. Each gives `panels(period)` and `sheets(period)`; see `web.contents`."""
