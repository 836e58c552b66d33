# Databricks notebook source
# MAGIC %md
# MAGIC # Mainframe files on Databricks
# MAGIC
# MAGIC **This notebook has not been tried on Databricks.** Its cells are tested on Apache Spark.
# MAGIC
# MAGIC ## Install
# MAGIC
# MAGIC 1. Build a release. Upload its jar and wheel to a Volume, with the files of `sample-data`.
# MAGIC 2. Take dedicated compute with Runtime 16.4 or later. An earlier one must be set to Java 17.
# MAGIC 3. Under **Libraries**, install the jar and the wheel from the Volume.
# MAGIC 4. Put the folder of the samples in the next cell.

# COMMAND ----------

folder = "/Volumes/main/default/mainframe"

# COMMAND ----------

# MAGIC %md
# MAGIC ## Read a file from a Volume
# MAGIC
# MAGIC Each column may have a code page of its own.

# COMMAND ----------

customers = (
    spark.read.format("ebcdic")
    .option("copybook", f"{folder}/customers.cpy")
    .option("codePage.GERMAN", "273")
    .option("codePage.GREEK", "875")
    .option("codePage.RUSSIAN", "1025")
    .option("codePage.JAPANESE", "939")
    .load(f"{folder}/customers.dat")
)
customers.createOrReplaceTempView("customers")
display(customers)

# COMMAND ----------

# MAGIC %md
# MAGIC ## SQL
# MAGIC
# MAGIC A library arrives after the session has started, so register the functions by a call.
# MAGIC Standard compute hides `spark._jvm`; there, try the Spark setting
# MAGIC `spark.sql.extensions io.sparkebcdic.udfs.EbcdicExtensions` with the jar on the class path.

# COMMAND ----------

import spark_ebcdic

spark_ebcdic.register(spark)

# COMMAND ----------

# MAGIC %sql
# MAGIC SELECT GERMAN, count(*) AS accounts
# MAGIC FROM customers
# MAGIC GROUP BY GERMAN
# MAGIC ORDER BY ebcdic_sort_key(GERMAN, '273')

# COMMAND ----------

# MAGIC %md
# MAGIC ## A file that you know little about

# COMMAND ----------

spark_ebcdic.inspect(spark, f"{folder}/payments.dat", copybook=f"{folder}/payments.cpy")

# COMMAND ----------

# MAGIC %md
# MAGIC ## Restricted compute
# MAGIC
# MAGIC Standard compute needs the jar on the allowlist, and the ANY FILE privilege. If it refuses
# MAGIC V2 sources, add `ebcdic` to the setting `spark.sql.sources.useV1SourceList`. If the reader
# MAGIC may not open the Volume, let Spark open the files, and decode them with a function. Each
# MAGIC file must then fit in memory. Serverless compute cannot install the jar.

# COMMAND ----------

from pyspark.sql import functions as F

copybook = spark.read.text(f"{folder}/transactions.cpy", wholetext=True).first().value
files = spark.read.format("binaryFile").load(f"{folder}/transactions.dat")
display(files.select(F.inline(F.call_function("ebcdic_records", "content", F.lit(copybook)))))
