"""The route for a Spark that has no jar: a Python source and UDFs, which call a Java process."""
