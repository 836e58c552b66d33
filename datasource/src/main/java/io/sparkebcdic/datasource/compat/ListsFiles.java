package io.sparkebcdic.datasource.compat;

import org.apache.spark.sql.execution.FileRelation;

/** A V1 relation that answers {@code inputFiles()}. */
public interface ListsFiles extends FileRelation {}
