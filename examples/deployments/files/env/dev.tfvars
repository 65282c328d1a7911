class = "db.t4g.small"
