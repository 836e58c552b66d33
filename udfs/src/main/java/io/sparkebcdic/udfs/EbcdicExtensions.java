package io.sparkebcdic.udfs;

import io.sparkebcdic.datasource.catalyst.SessionRules;
import io.sparkebcdic.udfs.catalyst.Registration;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Registers the SQL functions, and the rules for tables, in every new session. Name it in {@code
 * spark.sql.extensions}.
 */
public final class EbcdicExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit>
    implements SparkSessionExtensionsProvider {
  private static final Logger LOG = LoggerFactory.getLogger(EbcdicExtensions.class);

  /** Spark applies an extension twice if it finds it in the jar and it is named too. */
  private static final Set<SparkSessionExtensions> INJECTED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** Spark calls this. */
  public EbcdicExtensions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    if (!INJECTED.add(extensions)) {
      return BoxedUnit.UNIT;
    }
    try {
      Registration.inject(extensions);
    } catch (LinkageError | RuntimeException e) {
      // A vendor's Spark may differ inside. The session and the reader must still work.
      LOG.warn("The EBCDIC functions could not be registered on this Spark.", e);
    }
    try {
      SessionRules.inject(extensions);
    } catch (LinkageError | RuntimeException e) {
      LOG.warn("The rules for ebcdic tables could not be added to this Spark.", e);
    }
    return BoxedUnit.UNIT;
  }
}
