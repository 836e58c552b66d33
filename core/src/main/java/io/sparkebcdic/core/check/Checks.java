package io.sparkebcdic.core.check;

import io.sparkebcdic.core.sample.Candidate;
import java.util.ArrayList;
import java.util.List;

/** All checks, with the most telling first. One thread may use it. */
public final class Checks {
  private final List<Check> all =
      List.of(
          new PackedFile(),
          new ImsUnload(),
          new ReencodedFile(),
          new MissingDb2Format(),
          new OtherAlternative(),
          new BrokenRecords(),
          new PaddedEnd(),
          new HiddenDescriptors(),
          new StrippedDescriptors(),
          new AsciiText(),
          new ShiftedEnd(),
          new OtherRecordLength(),
          new SeveralRecordsInOne(),
          new UnreadRecords(),
          new BlankRecordsInTurn(),
          new LoneLineFeed(),
          new WideCharacters(),
          new OtherPacking(),
          new MoreEntries(),
          new MovedFields(),
          new ForgottenSync(),
          new RepeatedHeader(),
          new OddEndRecords(),
          new SkippedRows(),
          new PackedAsBinary(),
          new TextAsBinary(),
          new SwappedBytes(),
          new ForeignDialect(),
          new DoubleBytesAsUtf16(),
          new UnrelatedLayout(),
          new BadValues(),
          new OtherCodePage());

  /** What is wrong with this reading, in the order of the checks. */
  public List<Finding> run(Candidate reading) {
    List<Finding> findings = new ArrayList<>();
    for (Check check : all) {
      check.find(reading).ifPresent(finding -> findings.add(finding.by(check)));
    }
    return findings;
  }
}
