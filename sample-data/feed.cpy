      * A day's transfers, between a header and a trailer.
       01  FEED-HEADER.
           05  FILLER              PIC X VALUE 'H'.
           05  BUSINESS-DAY        PIC 9(8).
           05  SENDER              PIC X(31).
       01  TRANSFER.
           05  KIND                PIC X.
           05  ACCOUNT-ID          PIC 9(8).
           05  AMOUNT              PIC S9(9)V99 COMP-3.
           05  PURPOSE             PIC X(25).
       01  FEED-TRAILER.
           05  FILLER              PIC X VALUE 'T'.
           05  RECORD-COUNT        PIC 9(7).
           05  TOTAL               PIC S9(11)V99 COMP-3.
           05  FILLER              PIC X(25).
