* A notice board for a line of IBM 2265s and SD 1110s, on a 2701 with a
* Type III adapter. It polls with BTAM's channel programs, pins up each
* message, and answers it with the whole board.
*
         COPY  NUCLEUS
WIDTH    EQU   62                 fits either of the 2265's formats
NOTICES  EQU   7
*
CONTROL  EQU   0                  a drop: its two address bytes,
DEVICE   EQU   1
ONLINE   EQU   2                  whether it has answered,
DROPNAME EQU   3                  and its name
*
BEGIN    LA    2,X'60C'
*
* The line's code is USASCII-8. What the two tables lack is a blank in
* both codes.
*
         SR    4,4
         SR    5,5
         LA    3,LINECODE-EBCDIC
CODES    IC    4,EBCDIC-1(3)
         IC    5,LINECODE-1(3)
         STC   5,TOLINE(4)
         STC   4,FROMLINE(5)
         BCT   3,CODES
         MVI   TOLINE+NL,X'0A'
*
* Each round polls the drops that are on line. Register 10 is the drop.
*
ROUND    LA    10,DROPS
NEXTDROP CLI   ONLINE(10),0
         BE    SKIPDROP
         BAL   12,POLL
SKIPDROP LA    10,8(,10)
         C     10,LASTDROP
         BNH   NEXTDROP
*
* It then calls one silent address, which costs a time-out. That is by
* turns the first silent 2265, the first silent SD 1110, and any other.
*
         L     3,SEARCHES
         MVC   SEARCHES(8),SEARCHES+4
         ST    3,SEARCHES+8
         L     10,0(,3)
SEARCH   C     10,LASTDROP
         BH    SEARCHED
         CLI   ONLINE(10),0
         BE    CALL
         LA    10,8(,10)
         B     SEARCH
CALL     LA    4,ROVER
         CR    3,4
         BNE   CALLNOW
         LA    4,8(,10)
         ST    4,ROVER
CALLNOW  BAL   12,POLL
         B     REST
SEARCHED LA    4,ROVER
         CR    3,4
         BNE   REST
         MVC   ROVER(4),FIRSTIBM
REST     MVC   TIMER(4),PAUSE
         NI    EVENTS,255-TICK
         BAL   13,WAITANY
         B     ROUND
*
* Polls one drop, and returns to register 12.
*
POLL     MVC   ADDRESS(2),CONTROL(10)
         MVI   COMMAND,X'40'
         LA    1,READINIT
         LA    9,4                a bad message is asked for 3 times
READ     BAL   14,STARTIO
         BZ    MESSAGE
         TM    CSW+4,UC
         BO    TROUBLE
         CLI   ONLINE(10),0       EOT: it has nothing to send
         BE    ANSWER
         BR    12
TROUBLE  LA    1,SENSECCW
         BAL   14,STARTIO
         CLI   SENSE,X'01'        time-out
         BE    OFFLINE
         LA    1,READREPT
         BCT   9,READ
         LA    1,NEGATIVE
         BAL   14,STARTIO
         BR    12
OFFLINE  MVI   ONLINE(10),0
         BR    12
*
MESSAGE  CLI   HEADER,X'02'
         BNER  12
         CLC   HEADER+1(1),DEVICE(10)
         BNER  12
         LA    8,TEXTSIZE-1       the text's length, without ETX
         SH    8,CSW+6
         LA    1,POSITIVE
         BAL   14,STARTIO
         LTR   8,8
         BNH   ANSWER             an empty message asks for the board
         LA    3,TEXT(8)
         MVC   0(WIDTH,3),BLANKS
         TR    TEXT(WIDTH),FROMLINE
         LA    4,DROPNAME(,10)
         LA    5,TEXT
         BAL   11,PIN
         CLC   TEXT(6),PRINT
         BNE   ANSWER
*
* PRINT goes to the 1053 too, whose address is its control unit's.
*
         CLI   DROPNAME(10),C'I'
         BNE   NOPRINT
         LA    3,OUTPUT
         LA    4,BOARD+WIDTH*NOTICES-WIDTH
         BAL   11,ADDLINE
         MVI   0(3),X'41'         EOM
         LA    3,1(,3)
         MVC   ADDRESS+1(1),CONTROL(10)
         MVI   COMMAND,X'A0'
         BAL   11,WRITE
         BZ    ANSWER
NOPRINT  LA    4,PRINTER
         LA    5,NOTREADY
         BAL   11,PIN
*
* Erases the drop's screen, and writes the board on it.
*
ANSWER   MVI   ONLINE(10),1
         MVC   YOUARE(5),DROPNAME(10)
         LA    3,OUTPUT
         LA    4,HEADING
         LA    9,NOTICES+2
SHOWLINE BAL   11,ADDLINE
         LA    4,WIDTH(,4)
         BCT   9,SHOWLINE
         CLI   DROPNAME(10),C'I'
         BNE   SHOW
         MVI   0(3),X'BD'         a 2265 sends what follows SOM
         LA    3,1(,3)
SHOW     MVC   ADDRESS(2),CONTROL(10)
         MVI   COMMAND,X'E0'
         BAL   11,WRITE
         BNZ   OFFLINE
         BR    12
*
* Pins up the text at register 5, under the name at register 4.
*
PIN      MVC   BOARD(3*WIDTH),BOARD+WIDTH
         MVC   BOARD+3*WIDTH(3*WIDTH),BOARD+4*WIDTH
         MVC   NEWEST(5),0(4)
         MVI   NEWEST+5,C':'
         MVC   NEWEST+7(WIDTH-7),0(5)
         BR    11
*
* Adds the line at register 4 to the output at register 3, without its
* trailing blanks.
*
ADDLINE  MVC   0(WIDTH,3),0(4)
         LA    5,WIDTH(,3)
TRIM     BCTR  5,0
         CR    5,3
         BL    TRIMMED
         CLI   0(5),C' '
         BE    TRIM
TRIMMED  MVI   1(5),NL
         TR    0(WIDTH+1,3),TOLINE
         LA    3,2(,5)
         BR    11
*
* Writes the output up to register 3. The condition code is 0 if the
* drop has acknowledged it.
*
WRITE    MVI   0(3),X'03'         ETX
         LA    4,OUTPUT-1
         SR    3,4
         STH   3,WRITETXT+6
         LA    1,WRITEINI
         BAL   14,STARTIO
         LA    1,POSITIVE
         BZ    WRITTEN
         LA    1,NEGATIVE
WRITTEN  MVC   OUTCOME(1),CSW+4
         BAL   14,STARTIO
         TM    OUTCOME,UC+UX
         BR    11
*
READINIT CCW   X'01',RESET,CD,16
         CCW   X'01',ADDRESS,CD,2
         CCW   X'01',COMMAND,CC+SLI,1
READTEXT CCW   X'02',HEADER,CD,2
         CCW   X'02',TEXT,SLI,TEXTSIZE
READREPT CCW   X'01',NAK,CC+SLI,1
         CCW   X'08',READTEXT,0,1
WRITEINI CCW   X'01',RESET,CD,16
         CCW   X'01',ADDRESS,CD,2
         CCW   X'01',COMMAND,CC+SLI,1
         CCW   X'02',HEADER,CC+SLI,1
         CCW   X'01',RESET,CD,1
WRITETXT CCW   X'01',OUTPUT,CC+SLI,1
         CCW   X'02',HEADER,SLI,1
POSITIVE CCW   X'01',RESET,SLI,4  STX and three EOTs
NEGATIVE CCW   X'01',RESET+1,SLI,3
SENSECCW CCW   X'04',SENSE,SLI,1
*
PAUSE    DC    F'3840'            50 ms
SEARCHES DC    A(FIRSTIBM,FIRSTSD,ROVER)
FIRSTIBM DC    A(DROPS)
FIRSTSD  DC    A(DROPS+8*16)
ROVER    DC    A(DROPS+8)
LASTDROP DC    A(DROPS+8*31)
RESET    DC    X'02',15X'04'
NAK      DC    X'15'
ADDRESS  DC    X'0000'
COMMAND  DC    X'00'
HEADER   DC    X'0000'
SENSE    DC    X'00'
OUTCOME  DC    X'00'
NL       EQU   X'25'
PRINT    DC    C'PRINT '
PRINTER  DC    C'1053 '
NOTREADY DC    CL55'THE PRINTER IS BUSY, NOT READY OR NOT THERE'
BLANKS   DC    CL62' '
HEADING  DC    C'SYSTEM/370 NOTICE BOARD, ON A 2701 TYPE III. YOU ARE '
YOUARE   DC    CL9' '
BOARD    DC    6CL62' '
NEWEST   DC    CL62'S/370: WHAT ANY TERMINAL SENDS IS PINNED UP HERE'
         DC    CL62'TYPE A NOTICE, OR PRINT AND A NOTICE, AND SEND IT'
*
EBCDIC   DC    C'#$%&&''()*+,-./0123456789:;<=>?'
         DC    C'ABCDEFGHIJKLMNOPQRSTUVWXYZ@'
LINECODE DC    X'434445464748494A4B4C4D4E4F'
         DC    X'505152535455565758595A5B5C5D5E5F'
         DC    X'A1A2A3A4A5A6A7A8A9AAABACADAEAF'
         DC    X'B0B1B2B3B4B5B6B7B8B9BAE0'
TOLINE   DC    256X'40'
FROMLINE DC    256X'40'
*
DROPS    DC    X'405000',C'IBM01',X'415100',C'IBM02'
         DC    X'425200',C'IBM03',X'435300',C'IBM04'
         DC    X'445400',C'IBM05',X'455500',C'IBM06'
         DC    X'465600',C'IBM07',X'475700',C'IBM08'
         DC    X'485800',C'IBM09',X'495900',C'IBM10'
         DC    X'4A5A00',C'IBM11',X'4B5B00',C'IBM12'
         DC    X'4C5C00',C'IBM13',X'4D5D00',C'IBM14'
         DC    X'4E5E00',C'IBM15',X'4F5F00',C'IBM16'
         DC    X'A14100',C'SD01 ',X'A24200',C'SD02 '
         DC    X'A34300',C'SD03 ',X'A44400',C'SD04 '
         DC    X'A54500',C'SD05 ',X'A64600',C'SD06 '
         DC    X'A74700',C'SD07 ',X'A84800',C'SD08 '
         DC    X'A94900',C'SD09 ',X'AA4A00',C'SD10 '
         DC    X'AB4B00',C'SD11 ',X'AC4C00',C'SD12 '
         DC    X'AD4D00',C'SD13 ',X'AE4E00',C'SD14 '
         DC    X'AF4F00',C'SD15 ',X'B05000',C'SD16 '
OUTPUT   DS    640X
TEXTSIZE EQU   1200               more than either terminal can send
TEXT     DS    1300X
         END
