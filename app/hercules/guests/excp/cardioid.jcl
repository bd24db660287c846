//CARDIOID JOB 1,'IBM 2250',CLASS=A,MSGCLASS=A,MSGLEVEL=(1,1)
//*
//* DRAWS ON AN IBM 2250 BY EXCP. THE SYSTEM NEED NOT KNOW THE DEVICE:
//* ATTACH IT AT THE ADDRESS OF A CARD READER THAT THE SYSTEM WAS
//* GENERATED WITH AND DOES NOT USE, AND NAME THAT IN GO.TUBE BELOW.
//* THE CONDITION CODE IS 8 IF A CHANNEL PROGRAM FAILS.
//*
//DRAW     EXEC ASMFCLG
//ASM.SYSIN DD *
CARDIOID CSECT
         SAVE  (14,12)
         LR    12,15
         USING CARDIOID,12
         ST    13,SAVEAREA+4
         LA    13,SAVEAREA
         OPEN  (TUBE,(INPUT))
*
* THE POINTS OF A CIRCLE, BY MINSKY'S METHOD, AS ABSOLUTE DATA.
*
         L     3,=A(CIRCLE)
         L     4,=A(4*450*65536)
         SR    5,5
         LA    6,TURN
POINT    LR    1,4
         SRA   1,16
         LCR   1,1
         AH    1,=AL2(4*512)
         STH   1,0(,3)
         LR    1,5
         SRA   1,16
         AH    1,=AL2(4*480)
         STH   1,2(,3)
         LR    1,5
         M     0,STEP
         SR    4,0
         LR    1,4
         M     0,STEP
         AR    5,0
         LA    3,4(,3)
         BCT   6,POINT
*
* A CHORD JOINS EACH POINT TO THE ONE AT A MULTIPLE OF ITS ANGLE. THE
* MULTIPLE IS IN REGISTER 7, IN 64THS, AND FALLS FROM 5 TO 2.
*
         LA    7,5*64
PICTURE  LA    3,CHORDS
         L     4,=A(CIRCLE)
         SR    5,5
CHORD    L     1,0(5,4)
         ST    1,0(,3)
         OI    0(3),X'40'         BLANKED
         LR    1,5
         MR    0,7
         SRA   1,8
         D     0,=A(TURN)
         LR    1,0
         SLL   1,2
         L     1,0(1,4)
         ST    1,4(,3)
         LA    3,8(,3)
         LA    5,32(,5)
         C     5,=A(4*TURN)
         BL    CHORD
         XC    ECB,ECB
         EXCP  IOB
         WAIT  ECB=ECB
         LA    8,8
         CLI   ECB,X'7F'
         BNE   FINISH
         STIMER WAIT,BINTVL=PAUSE
         BCTR  7,0
         C     7,=A(2*64)
         BNL   PICTURE
         SR    8,8
FINISH   CLOSE (TUBE)
         LR    15,8
         L     13,SAVEAREA+4
         RETURN (14,12),RC=(15)
*
TURN     EQU   1536               POINTS ON THE CIRCLE
STEP     DC    F'17569046'        RADIANS BETWEEN THEM, TIMES 2**32
PAUSE    DC    F'4'               HUNDREDTHS OF A SECOND
SAVEAREA DC    18F'0'
ECB      DC    F'0'
IOB      DC    X'42000000',A(ECB),2F'0',A(CCWS,TUBE),2F'0'
TUBE     DCB   DDNAME=TUBE,DSORG=PS,MACRF=(E),IOBAD=IOB
CCWS     CCW   X'07',ZERO,X'40',2 SET BUFFER ADDRESS AND STOP
         CCW   X'01',FRAME,X'40',LAST-FRAME  WRITE BUFFER
         CCW   X'27',ZERO,0,2     SET BUFFER ADDRESS AND START
ZERO     DC    H'0'
         LTORG
*
* THE BUFFER PROGRAM. ITS PEN IS DISABLED, SO IT RAISES NO ATTENTION.
*
         DS    0F
FRAME    DC    X'2A822A852A02',AL2(X'4000'+4*260,4*990),X'2A45'
         DC    CL26'DRAWN BY EXCP FROM A JOB',X'2A02'
CHORDS   DC    384F'0'
         DC    X'2AFF0000'
LAST     EQU   *
CIRCLE   DS    1536F
         END   CARDIOID
/*
//GO.TUBE  DD  UNIT=012
//
