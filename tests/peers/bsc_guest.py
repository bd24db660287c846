"""A stand-alone System/370 host for a 2780: it takes a deck, then bids and lists it.

It frames its output as JES2 does, but knows no sign-on and no punch. It takes full cards, cards
ended by EM, and transparent cards.
"""

from typing import ContextManager

from peers.hercules import Hercules, guest, hercules

CONTROLS = {"STX": 0x02, "ETX": 0x03, "EM": 0x19, "IRS": 0x1E, "IUS": 0x1F, "ETB": 0x26,
            "ESC": 0x27, "ENQ": 0x2D, "EOT": 0x37, "NAK": 0x3D, "BLANK": 0x40, "SLASH": 0x61,
            "EVEN": 0x70, "FLIP": 0x11}

SOURCE = """
start:  la 2,LINE; la 1,copen; bal 14,io; tm csw+4,TROUBLE; bnz start
fresh:  l 8,deck                                     # R8: where the next card goes

# Receiving a deck.
idle:   la 1,cread; bal 14,line; bnz idle
        cli 0@5,ENQ; bne idle
        mvi ack+1,EVEN
reply:  la 1,cack
take:   bal 14,line; bz block
        tm csw+4,EXCEPTION; bo eot
        la 1,cread; b take                           # a time-out: listen again
block:  cli buf,ENQ; be reply                        # a lone ENQ asks for the last reply again
        cli 0@5,ENQ; be nak                          # TTD, or a block given up
        la 4,buf                                     # R4: the next byte of the block
        cli buf,STX; be record
        clc 2,buf,dlestx; be record
nak:    la 1,cnak; b take
record: cr 4,5; bnl taken
        c 8,full; bnl nak
        mvi 0@8,BLANK; mvc 79,1@8,0@8
        clc 2,0@4,dlestx; bne plain
        mvc 80,0@8,2@4; la 4,84@4; la 8,80@8         # DLE STX, 80 columns, DLE and an ending
        b record
plain:  cli 0@4,STX; bne text
        la 4,1@4; b record
text:   lr 6,8; la 7,80@8
char:   cr 4,5; bnl card
        cli 0@4,IUS; be card
        cli 0@4,IRS; be card
        cli 0@4,EM; be next
        cr 6,7; bnl next
        mvc 1,0@6,0@4; la 6,1@6
next:   la 4,1@4; b char
card:   la 4,1@4; la 8,80@8; b record
taken:  xi ack+1,FLIP; b reply

# Listing it, two records to a block, each followed by a single space.
eot:    c 8,deck; be idle
        la 10,5                                      # R10: the tries that are left
bid:    la 1,cbid; bal 14,line; bnz rebid
        clc 2,buf,ack0; be list
rebid:  bct 10,bid; b fresh
list:   l 9,deck; mvi ack+1,EVEN                     # R9: the next card to list
fill:   xi ack+1,FLIP; la 6,out; mvi out,STX; la 11,2
put:    mvi 1@6,ESC; mvi 2@6,SLASH; mvc 80,3@6,0@9
        la 7,3@6; la 6,82@6
trim:   cli 0@6,BLANK; bne kept; cr 6,7; bnh kept; bct 6,trim
kept:   la 6,1@6; la 9,80@9
        mvi tail+1,ETX; cr 9,8; bnl send
        mvi tail+1,ETB; mvi 0@6,IUS; bct 11,put
send:   la 7,out; sr 6,7; sth 6,ctext+6; la 10,15
again:  la 1,ctext
answer: bal 14,line; bz judge
        tm csw+4,EXCEPTION; bo fresh; b ask
judge:  clc 2,buf,ack; be acked
        cli buf,NAK; bne ask
        bct 10,again; b stop
ask:    la 1,cbid; bct 10,answer; b stop             # WACK, a time-out or the wrong ACK
acked:  cr 9,8; bl fill
stop:   la 1,ceot; bal 14,line; b fresh

# Runs a channel program. R5 is then the last byte read, and condition code 0 a clean end.
line:   lr 12,14; mvi buf,0; bal 14,io
        tm sense,0xC0; bnz start                     # the call has ended
        la 5,buf+511; lh 3,csw+6; sr 5,3
        tm csw+4,TROUBLE; bcr 8,12
        tm csw+4,EXCEPTION; bz failed
        cli buf,EOT; be failed
        la 1,cread; bal 14,io                        # the write met input: let Hercules drop it
        mvi csw+4,UNITCHECK
failed: tm csw+4,TROUBLE; br 12

cack:   ccw WRITE,ack,CHAIN,2
cread:  ccw READ,buf,LAST,512
cnak:   ccw WRITE,synnak,CHAIN,2; ccw TIC,cread,0,0
cbid:   ccw WRITE,enq,CHAIN,1; ccw TIC,cread,0,0
ctext:  ccw WRITE,out,CHAINDATA,0; ccw WRITE,tail,CHAIN,2; ccw TIC,cread,0,0
ceot:   ccw WRITE,eots,LAST,1
deck:   word 0x10000
full:   word 0x1F0000
ack:    hex 1070
ack0:   hex 1070
dlestx: hex 1002
synnak: hex 323D                                     # JES2 writes a SYN before NAK, ETB and ETX
tail:   hex 3226
enq:    hex 2D
eots:   hex 37
        org 0xA00
out:
        org 0xC00
buf:
"""


def listing_host() -> ContextManager[Hercules]:
    return hercules(guest(SOURCE, **CONTROLS), "lnctl=bsc")
