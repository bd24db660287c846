* What every stand-alone guest begins with: low storage, and routines
* that run a channel program and wait. The guest goes on at BEGIN, and
* keeps its device's address in register 2.
*
LOW      START 0
         USING LOW,0
         DC    A(0,BEGIN)         the PSW that IPL loads
         ORG   LOW+X'40'
CSW      DS    D
CAW      DS    2F
TIMER    DS    2F                 counts 76,800 a second
         DC    A(0,TICKED)        external interruption
         ORG   LOW+X'68'
         DC    A(X'20000',X'BAD') program check: stop
         ORG   LOW+X'78'
         DC    A(0,WOKEN)         input/output interruption
         ORG   LOW+X'200'
*
CD       EQU   X'80'              CCW flags: chain data,
CC       EQU   X'40'              chain command,
SLI      EQU   X'20'              suppress incorrect length
ATTN     EQU   X'80'              unit status: attention,
CE       EQU   X'08'              channel end,
DE       EQU   X'04'              device end,
UC       EQU   X'02'              unit check,
UX       EQU   X'01'              unit exception
*
IOPSW    DC    A(X'FE020000',0)   waits for a channel
ANYPSW   DC    A(X'FF020000',0)   waits for a channel or the timer
STOPPSW  DC    A(X'20000',X'404') stops: there is no such device
EVENTS   DC    X'00'              what has happened, unasked:
KEYED    EQU   X'80'              attention
SEEN     EQU   X'40'              attention with unit check
READY    EQU   X'20'              device end
TICK     EQU   X'10'              the timer has run out
*
* Runs the channel program at register 1, and returns to register 14.
* The condition code is 0 unless there was a unit check or exception.
*
STARTIO  ST    1,CAW
AGAIN    SIO   0(2)
         BC    8,STARTED
         BC    1,NODEVICE
         LA    13,AGAIN
         BC    2,WAITIO           busy
         BAL   13,NOTE            status was stored
         TM    CSW+4,CE
         BO    ENDED
         B     AGAIN
NODEVICE LPSW  STOPPSW
STARTED  BAL   13,WAITIO
         TM    CSW+4,CE
         BZ    STARTED
ENDED    TM    CSW+4,ATTN         a detect may have come with the ending
         BZ    RESULT
         NI    CSW+4,255-UC
RESULT   TM    CSW+4,UC+UX
         BR    14
*
* These wait for one interruption, note it, and return to register 13.
*
WAITIO   LPSW  IOPSW
WAITANY  LPSW  ANYPSW
TICKED   OI    EVENTS,TICK
         BR    13
WOKEN    CH    2,LOW+X'3A'        the address of the device
         BE    NOTE
         MVI   CSW+4,0            another's status is ignored
NOTE     TM    CSW+4,ATTN
         BO    NOTEATTN
         CLI   CSW+4,DE
         BNER  13
         OI    EVENTS,READY
         BR    13
NOTEATTN TM    CSW+4,UC
         BO    NOTESEEN
         OI    EVENTS,KEYED
         BR    13
NOTESEEN OI    EVENTS,SEEN
         BR    13
