class  = "db.r6g.large"
public = true
