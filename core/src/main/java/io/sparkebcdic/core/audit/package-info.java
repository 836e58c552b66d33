/** What an auditor asks of a read: hashes, bytes, records, totals, and the records left out. */
@Internal
@NullMarked
package io.sparkebcdic.core.audit;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
