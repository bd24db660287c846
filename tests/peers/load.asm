* Loads a 2250 as hard as it can: the whole buffer 50 times a second,
* and short channel programs in between. The picture has ten lines for
* the pen, and shows the counts and the address of the last detect.
*
         COPY  NUCLEUS
BEGIN    LA    2,X'2D0'
         L     3,AFILL            2,000 short vectors, to and fro
         LA    4,1000
FILL     MVC   0(4,3),ZIGZAG
         LA    3,4(,3)
         BCT   4,FILL
         MVC   0(4,3),TOFRAME
         SR    7,7                detects
         SR    8,8                whole buffers
         SR    9,9                short channel programs
LOOP     TM    EVENTS,SEEN
         BZ    COUNTS
         NI    EVENTS,255-SEEN
         LA    1,SENSECCW
         BAL   14,STARTIO
         LA    7,1(,7)
         LH    6,SENSE+2
         CLI   SENSE+1,X'80'
         BE    COUNTS
         SR    6,6
COUNTS   CVD   7,PACKED
         UNPK  DETECTS(4),PACKED(8)
         OI    DETECTS+3,X'F0'
         CVD   6,PACKED
         UNPK  WHERE(4),PACKED(8)
         OI    WHERE+3,X'F0'
         CVD   8,PACKED
         UNPK  WHOLES(8),PACKED(8)
         OI    WHOLES+7,X'F0'
         CVD   9,PACKED
         UNPK  SHORTS(8),PACKED(8)
         OI    SHORTS+7,X'F0'
         LA    3,WHOLECCW         a slow machine still takes turns
         CR    3,10
         BE    SHORT
         STCK  NOW
         L     3,NOW+2            in 16 microseconds
         LR    4,3
         S     4,DUE
         BM    SHORT
         C     4,FARBACK
         BL    ONTIME
         ST    3,DUE
ONTIME   L     3,DUE
         A     3,PERIOD
         ST    3,DUE
         LA    8,1(,8)
         LA    1,WHOLECCW
         B     RUN
SHORT    LA    9,1(,9)
         LA    1,SHORTCCW
RUN      LR    10,1
         BAL   14,STARTIO
         BZ    LOOP
ABSENT   BAL   13,WAITIO
         TM    EVENTS,READY
         BZ    ABSENT
         MVI   EVENTS,0
         STCK  NOW
         MVC   DUE(4),NOW+2
         B     LOOP
*
WHOLECCW CCW   X'07',ZERO,CC,2
         CCW   X'01',FRAME,CC,32768
         CCW   X'27',ZERO,0,2
SHORTCCW CCW   X'07',ATWORDS,CC,2
         CCW   X'01',WORDS,CC,20
         CCW   X'27',ZERO,0,2
SENSECCW CCW   X'04',SENSE,0,4
PACKED   DS    D
NOW      DS    D
SENSE    DC    F'0'
DUE      DC    F'0'
PERIOD   DC    F'1250'
FARBACK  DC    F'6250'
AFILL    DC    A(VECTORS)
ZERO     DC    H'0'
ATWORDS  DC    AL2(WORDS-FRAME)
ZIGZAG   DC    X'1100F100'
TOFRAME  DC    X'2AFF0000'
*
* Line N is at Y = 100 + 50 N, and its vector at address 8 + 8 N.
*
FRAME    DC    X'2A822A02'
         DC    AL2(X'4190',400,3600,400,X'4190',600,3600,600)
         DC    AL2(X'4190',800,3600,800,X'4190',1000,3600,1000)
         DC    AL2(X'4190',1200,3600,1200,X'4190',1400,3600,1400)
         DC    AL2(X'4190',1600,3600,1600,X'4190',1800,3600,1800)
         DC    AL2(X'4190',2000,3600,2000,X'4190',2200,3600,2200)
         DC    X'2A852A02',AL2(X'4000',3600),X'2A44'
WORDS    DC    C'DETECT '
DETECTS  DC    C'0000 AT '
WHERE    DC    C'0000 WHOLE '
WHOLES   DC    C'00000000 SHORT '
SHORTS   DC    C'00000000 ',X'2A05'
VECTORS  EQU   *
         END
