* A lathe for the IBM 2250. The operator cuts an outline with the light
* pen, and the System/370 turns it into a solid and spins that in
* perspective, 40 times a second.
*
         COPY  NUCLEUS
RINGS    EQU   17                 the outline has a radius for each
PITCH    EQU   36                 raster units between them
SIDES    EQU   24
TURN     EQU   1536               steps in a full circle
AXISX    EQU   60                 where the outline stands
FOOTY    EQU   272
*
BEGIN    LA    2,X'2D0'
*
* The sine table, by Minsky's circle. 1.0 is 16384.
*
         L     3,ASINES
         L     4,ONE
         SR    5,5
         LA    6,3600
SINELOOP LR    1,5
         SRA   1,16
         STH   1,0(,3)
         LR    1,5
         M     0,STEP
         SR    4,0
         LR    1,4
         M     0,STEP
         AR    5,0
         LA    3,2(,3)
         BCT   6,SINELOOP
*
* The search for a lost pen is a square spiral of 600 points, each
* followed by a test. Leg N is (N+2)/2 points long.
*
         L     3,ASPIRAL
         SR    4,4
LEG      LR    5,4
         N     5,THREE
         AR    5,5
         LH    5,WAYS(5)
         LA    6,2(,4)
         SRL   6,1
POINT    MVC   0(8,3),PROBE
         STH   5,2(,3)
         LA    3,8(,3)
         BCT   6,POINT
         LA    4,1(,4)
         CH    4,LEGS
         BL    LEG
         MVC   0(4,3),TOBACK
         MVC   RADII(2*RINGS),GOBLET
*
* Loads the whole buffer, at IPL and whenever a display is attached.
*
LOAD     MVI   EVENTS,0
         BAL   14,PROJECT
         LA    1,LOADCCWS
         BAL   14,STARTIO
         BNZ   ABSENT
         LA    1,LAMPCCW
         BAL   14,STARTIO
*
* Reads the cross, and writes the solid as it now stands.
*
REDRAW   NI    EVENTS,255-TICK
         MVC   TIMER(4),FRAMETIM
         MVC   PROMPT(74),IDLETEXT
         CLI   CUTTING,0
         BE    UNCUT
         MVC   PROMPT(74),CUTTEXT
UNCUT    BAL   14,PROJECT
         LA    1,DRAWCCWS
         BAL   14,STARTIO
         BNZ   ABSENT
IDLE     TM    EVENTS,READY
         BO    LOAD
         TM    EVENTS,SEEN
         BO    DETECT
         TM    EVENTS,KEYED
         BO    KEY
         TM    EVENTS,TICK
         BO    ADVANCE
         LA    13,IDLE
         CLC   SPINNING(2),ZERO   neither spinning nor cutting?
         BE    WAITIO
         B     WAITANY
ABSENT   TM    EVENTS,READY
         BO    LOAD
         LA    13,ABSENT
         B     WAITIO
*
* A frame has passed. The ring that is level with the cross takes its
* radius from it.
*
ADVANCE  SR    3,3
         IC    3,SPINNING
         AH    3,SPIN
         BAL   14,WRAP
         STH   3,SPIN
         CLI   CUTTING,0
         BE    REDRAW
         LH    1,PEN+2
         SRA   1,2
         SH    1,BOTTOM
         BM    REDRAW
         SR    0,0
         LA    3,PITCH
         DR    0,3
         LA    3,RINGS
         CR    1,3
         BNL   REDRAW
         AR    1,1
         LH    3,PEN
         SRA   3,2
         SH    3,AXIS
         BM    REDRAW
         CH    3,WIDEST
         BH    REDRAW
         STH   3,RADII(1)
         B     REDRAW
*
* A press on the cross starts or ends a cut. One on the menu does what
* that function key does. The sense bytes say where it was.
*
DETECT   NI    EVENTS,255-SEEN
         LA    1,SENSECCW
         BAL   14,STARTIO
         LH    1,SENSE+2
         CH    1,ATTIP
         BE    PRESSED
         SH    1,ATMENU
         BM    REDRAW
         SR    0,0
         LA    3,12
         DR    0,3
         LA    1,1(,1)
         B     FUNCTION
PRESSED  XI    CUTTING,1
         LA    1,DRAWCCWS         finds out where the cross is now
         BAL   14,STARTIO
         B     REDRAW
*
KEY      NI    EVENTS,255-KEYED
         LA    1,KEYCCW
         BAL   14,STARTIO
         BNZ   IDLE
         CLI   INPUT,X'A0'        END names the solid
         BE    RENAME
         CLI   INPUT,X'40'
         BNE   IDLE
         SR    1,1
         IC    1,INPUT+1
FUNCTION LA    3,6
         CR    1,3
         BH    ALARM
         SLL   1,2
         B     *+4(1)
         B     ALARM
         B     KEYSPIN
         B     KEYUP
         B     KEYDOWN
         B     KEYGOBLT
         B     KEYVASE
         MVC   RADII(2*RINGS),PAWN
         MVC   CAPTION(16),MENU+62
         B     NAMED
KEYGOBLT MVC   RADII(2*RINGS),GOBLET
         MVC   CAPTION(16),MENU+38
         B     NAMED
KEYVASE  MVC   RADII(2*RINGS),VASE
         MVC   CAPTION(16),MENU+50
NAMED    MVC   CAPTION+10(6),BLANKS
         B     REDRAW
KEYSPIN  XI    SPINNING,4
         B     REDRAW
KEYUP    LA    3,TURN-64
         B     TILTED
KEYDOWN  LA    3,64
TILTED   AH    3,TILT
         BAL   14,WRAP
         STH   3,TILT
         B     REDRAW
ALARM    LA    1,ALARMCCW
         BAL   14,STARTIO
         B     REDRAW
RENAME   LA    1,NAMECCWS
         BAL   14,STARTIO
         B     REDRAW
*
* Brings the angle in register 3 back within one turn.
*
WRAP     CH    3,FULLTURN
         BLR   14
         SH    3,FULLTURN
         BR    14
*
* Makes the vectors of the solid and of its outline. Register 3 is
* where the next goes.
*
PROJECT  L     4,ASINES
         LH    5,SPIN
         AR    5,5
         LH    5,0(5,4)           the solid nods as it turns
         SRA   5,8
         AH    5,TILT
         AH    5,FULLTURN
         AR    5,5
         AR    5,4
         MVC   SINTILT(2),0(5)
         MVC   COSTILT(2),TURN/2(5)
         LA    3,SOLID
         LA    10,RADII
         LH    11,LOWEST          the ring's height
         LA    12,RINGS
RING     LH    5,SPIN
         AR    5,5
         AR    5,4
         LR    15,3
         LA    9,SIDES+1
CORNER   LH    6,0(,5)
         MH    6,0(,10)
         SRA   6,14               Z, before the tilt
         LR    7,11
         MH    7,SINTILT
         LR    1,6
         MH    1,COSTILT
         AR    7,1
         SRA   7,14
         LH    8,EYE
         SR    8,7                the distance from the eye
         LR    1,11
         MH    1,COSTILT
         MH    6,SINTILT
         SR    1,6
         M     0,SCALE
         DR    0,8
         SRA   1,14
         AH    1,CENTRE+2
         STH   1,2(,3)            Y
         LH    1,TURN/2(,5)
         MH    1,0(,10)
         M     0,SCALE
         DR    0,8
         SRA   1,14
         AH    1,CENTRE
         STH   1,0(,3)            X
         LA    3,4(,3)
         LA    5,2*TURN/SIDES(,5)
         BCT   9,CORNER
         OI    0(15),X'40'        the beam goes to a ring blanked
         LA    10,2(,10)
         AH    11,RINGSTEP
         BCT   12,RING
*
         LA    5,SOLID+4          every other corner has a rib
         LA    12,SIDES/2
RIB      LR    6,5
         LR    15,3
         LA    9,RINGS
RIBPOINT MVC   0(4,3),0(6)
         LA    3,4(,3)
         LA    6,4*SIDES+4(,6)
         BCT   9,RIBPOINT
         OI    0(15),X'40'
         LA    5,8(,5)
         BCT   12,RIB
*
         LA    10,RADII
         LA    11,4*FOOTY
         LR    15,3
         LA    9,RINGS
OUTLINE  LH    1,0(,10)
         AH    1,AXIS
         SLL   1,2
         STH   1,0(,3)
         STH   11,2(,3)
         LA    3,4(,3)
         LA    10,2(,10)
         LA    11,4*PITCH(,11)
         BCT   9,OUTLINE
         OI    0(15),X'40'
         MVC   0(4,3),TOFRAME
         BR    14
*
STOP     EQU   X'07'              Set Buffer Address and Stop
RUN      EQU   X'27'              Set Buffer Address and Start
LOADCCWS CCW   STOP,ZERO,CC,2
         CCW   X'01',FRAME,CC,LAST-FRAME
         CCW   STOP,ATNAME,CC,2
         CCW   X'0F',ZERO,SLI,2   Insert Cursor
DRAWCCWS CCW   STOP,ATCROSS,CC,2
         CCW   X'02',PEN,CC+SLI,4
         CCW   STOP,ATPROMPT,CC,2
         CCW   X'01',PROMPT,CC,SPIRAL-PROMPT
         CCW   RUN,ZERO,0,2
NAMECCWS CCW   STOP,ATNAME,CC,2
         CCW   X'02',CAPTION,CC+SLI,16
         CCW   STOP,ATNAME,CC,2
         CCW   X'01',BLANKS,CC,16
         CCW   STOP,ATNAME,CC,2
         CCW   X'0F',ZERO,SLI,2
LAMPCCW  CCW   X'1B',LAMPS,0,4
KEYCCW   CCW   X'0E',INPUT,0,3    Read Manual Input
SENSECCW CCW   X'04',SENSE,0,4
ALARMCCW CCW   X'0B',ZERO,SLI,2
*
ASINES   DC    A(SINES)
ASPIRAL  DC    A(SPIRAL)
ONE      DC    A(X'40000000')
STEP     DC    F'17569046'        one step in radians, times 2**32
THREE    DC    F'3'
FRAMETIM DC    F'1536'            with the timer's grain, a frame
SCALE    DC    A(4*2000)
SENSE    DC    F'0'
PEN      DC    F'0'
INPUT    DC    F'0'
LAMPS    DC    X'7E000000'
EYE      DC    H'2000'
CENTRE   DC    AL2(4*690,4*560)
ZERO     DC    H'0'
FULLTURN DC    AL2(TURN)
RINGSTEP DC    AL2(PITCH)
LOWEST   DC    AL2(-8*PITCH)
BOTTOM   DC    AL2(FOOTY-PITCH/2)
AXIS     DC    AL2(AXISX)
WIDEST   DC    H'230'
LEGS     DC    H'48'
WAYS     DC    X'11000110F10001F0' 8 right, up, left and down
SPIN     DC    H'0'
TILT     DC    H'96'
SINTILT  DC    H'0'
COSTILT  DC    H'0'
SPINNING DC    X'04'              steps in each frame
CUTTING  DC    X'00'
RADII    DC    17H'0'
GOBLET   DC    H'140,110,36,18,16,30,16,18,56'
         DC    H'116,154,176,186,188,184,176,166'
VASE     DC    H'84,112,150,182,204,214,210,192,158'
         DC    H'114,76,56,50,54,68,92,124'
PAWN     DC    H'180,184,160,150,104,76,60,52,50'
         DC    H'116,50,70,98,106,98,70,8'
ATCROSS  DC    AL2(CROSS-FRAME)
ATTIP    DC    AL2(TIP-FRAME)
ATMENU   DC    AL2(MENU-FRAME)
ATNAME   DC    AL2(NAME-FRAME)
ATPROMPT DC    AL2(PROMPT-FRAME)
PROBE    DC    AL2(GEPI2,0,GTDD,FOUND-FRAME)
TOBACK   DC    AL2(GTRU,BACK-FRAME)
TOFRAME  DC    AL2(GTRU,0)
BLANKS   DC    CL16' '
IDLETEXT DC    C'TOUCH THE CROSS, AND IT FOLLOWS THE PEN. '
         DC    CL33'PRESS TO START A CUT.'
CUTTEXT  DC    C'CUTTING. MOVE UP AND DOWN THE OUTLINE. '
         DC    CL35'PRESS AGAIN TO STOP.'
*
* The buffer program. Its orders:
*
GEPM     EQU   X'2A00'
GEVM     EQU   X'2A02'
GEPI2    EQU   X'2A04'
GEVI2    EQU   X'2A05'
GECF     EQU   X'2A40'
GECP     EQU   X'2A44'
GECPL    EQU   X'2A45'
GSRT     EQU   X'2A82'
GDRD     EQU   X'2A83'
GESD     EQU   X'2A84'
GDPD     EQU   X'2A85'
GENSD    EQU   X'2A86'
GPDI     EQU   X'2A87'
LEGEND   EQU   X'2A9F'            a no-op to a real 2840
GNOP4    EQU   X'2AC0'
GSXY     EQU   X'2AEA'
GMVD     EQU   X'2AEC'
GTDD     EQU   X'2AFC'
GTND     EQU   X'2AFD'
GTRU     EQU   X'2AFF'
DARK     EQU   X'4000'
*
FRAME    DC    AL2(GSRT,GEVM,DARK+4*14,4*23,GECP)
MENU     DC    CL12'1 SPIN',CL12'2 TILT UP',CL12'3 TILT DOWN'
         DC    CL12'4 GOBLET',CL12'5 VASE',CL12'6 PAWN'
         DC    AL2(GDPD,LEGEND),X'01',C'SPIN '
         DC    AL2(LEGEND),X'02',C'TILT UP'
         DC    AL2(LEGEND),X'03',C'TILT DOWN'
         DC    AL2(LEGEND),X'04',C'GOBLET '
         DC    AL2(LEGEND),X'05',C'VASE '
         DC    AL2(LEGEND),X'06',C'PAWN '
         DC    AL2(GEVM,DARK+4*18,4*993,GECPL),C'SYSTEM/370 LATHE'
         DC    AL2(GEVM,DARK,4*960,4*1023,4*960)
         DC    AL2(DARK+4*1023,4*50,0,4*50)
         DC    AL2(DARK+4*AXISX,4*FOOTY-80,4*AXISX,4*FOOTY+2384)
         DC    AL2(DARK+4*14,4*83,GECP)
         DC    C'TYPE A NAME, AND PRESS END: ',AL2(GECF)
NAME     DC    CL16' '
*
* The tracking cross. While it holds the pen, SWITCH is a no-op, and a
* pen that has left its centre is searched for.
*
         DC    AL2(GENSD,GDRD,GEPM)
CROSS    DC    AL2(4*330,4*560,GTDD,HOLD-FRAME)
SWITCH   DC    AL2(GTRU,SHOW-FRAME,GMVD,SWITCH-FRAME,GTRU)
         DC    AL2(GTRU,SPIRAL-FRAME)
BACK     DC    AL2(GEPI2),X'61616161',AL2(GTRU,SHOW-FRAME)
FOUND    DC    AL2(GSXY,CROSS-FRAME)
HOLD     DC    AL2(GMVD,SWITCH-FRAME,GNOP4)
SHOW     DC    AL2(GEVI2),X'D5015900D5D501580DF1'
         DC    X'11F001E8F1F0E900F110011811101900F5E5'
         DC    AL2(GTND,PRESS-FRAME,GMVD,SWITCH-FRAME,GNOP4)
PRESS    DC    AL2(GESD,GPDI,GEPI2)
TIP      DC    X'0100',AL2(GDPD,GEVM,DARK+4*14,4*123,GECP)
*
* All from here to the spiral is written again for each frame.
*
PROMPT   DC    CL74' '
         DC    AL2(GEVM,DARK+4*680,4*993,GECPL)
CAPTION  DC    CL16'GOBLET'
         DC    AL2(GEVM)
SOLID    EQU   *
SPIRAL   EQU   SOLID+4*RINGS*(SIDES+1+SIDES/2+1)+4
LAST     EQU   SPIRAL+8*600+4
SINES    EQU   LAST
         END
