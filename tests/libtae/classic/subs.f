! Uses the Fortran subroutines, on blocks that are aligned to only 4 bytes.
      PROGRAM SUBS
      IMPLICIT NONE
      INCLUDE 'pgminc.fin'
      INTEGER SPACE(xprdim + 502), N(3), COUNT, STATUS, LENGTH(2)
      INTEGER IN(xprdim), OUT(500)
      DOUBLE PRECISION ALIGNED, D(1)
      EQUIVALENCE (ALIGNED, SPACE(1)), (OUT, SPACE(2)), (IN, SPACE(502))
      REAL X(1)
      CHARACTER*8 WORDS(2)
      CHARACTER*2 SHORT(2)
      CHARACTER*60 LINE

      CALL XZINIT(IN, xprdim, 7, xcont, STATUS)
      IF (STATUS .NE. xsucc) STOP 3
      CALL XRINTG(IN, 'N  ', 3, N, COUNT, STATUS)
      CALL XRREAL(IN, 'X', 1, X, COUNT, STATUS)
      CALL XRDBLE(IN, 'X', 1, D, COUNT, STATUS)
      CALL XRSTR(IN, 'WORDS', 2, WORDS, LENGTH, COUNT, STATUS)
      WRITE (7, '(2I2,2F4.1,1X,A,I2)') N(1), N(2), X, D, WORDS(2),
     &  LENGTH(2)
      CALL XRSTR(IN, 'WORDS', 2, SHORT, LENGTH, COUNT, STATUS)
      IF (STATUS .EQ. xover) CALL XMPUT('too long ', 'PGM-CUT', STATUS)

      CALL XQINI(OUT, 500, xabort)
      CALL XQINTG(OUT, 'TOTAL', 1, [N(1) + N(2)], xadd, STATUS)
      CALL XQREAL(OUT, 'X', 1, X, xadd, STATUS)
      CALL XQSTR(OUT, 'WORDS', 2, WORDS, xadd, STATUS)
      CALL XQOUT(OUT, STATUS)
      CALL XQWRTB('fsaved ', 8, OUT, STATUS)
      CALL XRRDB('fsaved', 8, IN, xprdim, xabort, STATUS)
      CALL XRFINI(IN)
      CALL XRFORP(IN, 60, LINE, STATUS)
      CALL XTWRIT(LINE, xccstd)
      CALL XZEXIT(3, 'PGM-END  ')
      END
