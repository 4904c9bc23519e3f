//! What each family's instructions do.
//!
//! It does not know decimal adjustment, or the overflow, half-carry and parity flags. A signed
//! comparison is taken not to overflow.
//!
//! A row is `MNEMONICS [(OPERANDS)]: ACTION; ACTION`, and the first row that fits is used. Among
//! the operands, `_` fits any. An action is one of these:
//!
//! - `PLACE = PLACE [OPERATOR PLACE]… [[FLAGS]]`, worked out from left to right. The flags are `Z`,
//!   `S` (still zero), `N`, `C`, and `B` (carry unless there is a borrow)
//! - `goto TARGET`, `if PLACE TARGET`, `unless PLACE TARGET`, `call TARGET`, `jump EXPRESSION`
//! - `return`, `stop`, `push PLACE`, `pop PLACE`
//!
//! | A place or a target | Meaning |
//! |---|---|
//! | `$1`, `#1` | The first operand, as a place or a target, and as a number |
//! | `bit1`, `$1.$2` | A bit, by its own address or by its byte and its number |
//! | `pair1`, `code1`, `far1`, `io1` | The register with the next one; in program memory; on the external bus; in I/O space |
//! | `dest` | The PIC's destination, which its second operand chooses |
//! | `C`, `Z`, `N`, `T`, `?` | The flags, a scratch value, and an unknown value |
//! | `next`, `skip`, `here` | The next instruction, the one after it, and the next one's address |

pub const MCS51: &str = "
mov (c,_): C = bit2
mov (_,c): bit1 = C
mov movc: $1 = $2
movx (a,_): a = far2
movx: far1 = a
clr (a): a = 0
clr: bit1 = 0
setb: bit1 = 1
cpl (a): a = a ^ 255
cpl: bit1 = bit1 ^ 1
anl (c,_): C = C & bit2
orl (c,_): C = C | bit2
anl: $1 = $1 & $2
orl: $1 = $1 | $2
xrl: $1 = $1 ^ $2
add: a = a + $2 [C]
addc: a = a + $2 + C [C]
subb: a = a - $2 - C [C]
inc: $1 = $1 + 1
dec: $1 = $1 - 1
mul: T = a * b; a = T; b = T >> 8; C = 0
div: T = a % b; a = a / b; b = T; C = 0
da: a = ?; C = ?
swap: a = a << 8 | a >> 4
rl: a = a << 8 | a >> 7
rr: a = a << 8 | a >> 1
rlc: a = a << 1 | C [C]
rrc: T = a; a = C << 8 | a >> 1; C = T & 1
xch: T = a; a = $2; $2 = T
xchd: T = a ^ $2 & 15; a = a ^ T; $2 = $2 ^ T
push: push $1
pop: pop $1
jmp (@a+dptr): jump a + dptr
jmp sjmp ajmp ljmp: goto $1
call acall lcall: call $1
ret reti: return
jz: unless a $1
jnz: if a $1
jc: if C $1
jnc: unless C $1
jb: if bit1 $2
jnb: unless bit1 $2
jbc: T = bit1; bit1 = 0; if T $2
djnz: $1 = $1 - 1; if $1 $2
cjne: T = $1 - $2 [ZC]; unless Z $3
nop:";

pub const PIC: &str = "
addwf (pcl): jump here + w
brw: jump here + w
movwf (pcl): jump pclath << 8 | w
movlw: w = #1
movwf: $1 = w
movf: dest = $1 [ZN]
movfw: w = $1 [Z]
moviw: w = $1 [Z]
movwi: $1 = w
tstf: T = $1 [Z]
clrf: $1 = 0 [Z]
clrw: w = 0 [Z]
addlw: w = w + #1 [ZNC]
sublw: w = #1 - w [ZNB]
andlw: w = w & #1 [ZN]
iorlw: w = w | #1 [ZN]
xorlw: w = w ^ #1 [ZN]
addwf: dest = $1 + w [ZNC]
addwfc: dest = $1 + w + C [ZNC]
subwf: dest = $1 - w [ZNB]
subwfb: dest = $1 - w - 1 + C [ZNB]
andwf: dest = $1 & w [ZN]
iorwf: dest = $1 | w [ZN]
xorwf: dest = $1 ^ w [ZN]
comf: dest = $1 ^ 255 [ZN]
incf: dest = $1 + 1 [Z]
decf: dest = $1 - 1 [Z]
swapf: dest = $1 << 8 | $1 >> 4
rlf: dest = $1 << 1 | C [C]
rrf: T = $1; dest = C << 8 | T >> 1; C = T & 1
lslf: dest = $1 << 1 [ZC]
lsrf: C = $1 & 1; dest = $1 >> 1 [Z]
bsf: $1.$2 = 1
bcf: $1.$2 = 0
setc: C = 1
clrc: C = 0
setz: Z = 1
clrz: Z = 0
btfss: if $1.$2 skip
btfsc: unless $1.$2 skip
incfsz: dest = $1 + 1; unless dest skip
decfsz: dest = $1 - 1; unless dest skip
skpz: if Z skip
skpnz: unless Z skip
skpc: if C skip
skpnc: unless C skip
bz: if Z $1
bnz: unless Z $1
bc: if C $1
bnc: unless C $1
goto bra b lgoto ljmp: goto $1
call lcall fcall: call $1
return retfie: return
retlw: w = #1; return
banksel movlb: status = status & 159
tris (porta): trisa = w
tris (portb): trisb = w
tris (portc): trisc = w
sleep reset: stop
nop clrwdt option pagesel pageselw bankisel movlp:";

/// Its rows come before those of `PIC`.
pub const PIC18: &str = "
movff: $2 = $1
lfsr (0,_): fsr0 = #2
lfsr (1,_): fsr1 = #2
lfsr (2,_): fsr2 = #2
tblrd (*+): tablat = [tblptr]; tblptr = tblptr + 1
tblrd (*-): tablat = [tblptr]; tblptr = tblptr - 1
tblrd (+*): tblptr = tblptr + 1; tablat = [tblptr]
tblrd: tablat = [tblptr]
setf: $1 = 255
negf: $1 = 0 - $1 [ZNB]
btg: $1.$2 = $1.$2 ^ 1
incf: dest = $1 + 1 [ZNC]
decf: dest = $1 - 1 [ZNB]
rlcf: dest = $1 << 1 | C [ZNC]
rrcf: T = $1; dest = C << 8 | T >> 1 [ZN]; C = T & 1
rlncf: dest = $1 << 8 | $1 >> 7 [ZN]
rrncf: dest = $1 << 8 | $1 >> 1 [ZN]
mullw: T = w * #1; prodl = T; prodh = T >> 8
mulwf: T = w * $1; prodl = T; prodh = T >> 8
daw: w = ?; C = ?
cpfseq: T = $1 ^ w; unless T skip
cpfslt: T = $1 - w >> 8; if T skip
cpfsgt: T = w - $1 >> 8; if T skip
tstfsz: unless $1 skip
dcfsnz: dest = $1 - 1; if dest skip
infsnz: dest = $1 + 1; if dest skip
bn: if N $1
bnn: unless N $1
rcall: call $1";

pub const AVR: &str = "
ldi: $1 = #2
mov ld ldd lds st std sts: $1 = $2
movw: pair1 = pair2
in: $1 = io2
out: io1 = $2
lpm elpm (_,_): $1 = code2
lpm elpm: r0 = [z]
clr: $1 = 0 [ZN]
ser: $1 = 255
add: $1 = $1 + $2 [ZNC]
adc: $1 = $1 + $2 + C [ZNC]
sub: $1 = $1 - $2 [ZNC]
subi: $1 = $1 - #2 [ZNC]
sbc: $1 = $1 - $2 - C [SNC]
sbci: $1 = $1 - #2 - C [SNC]
adiw: T = pair1 + #2; pair1 = T; T = T [Z]; T = T >> 8 [SNC]
sbiw: T = pair1 - #2; pair1 = T; T = T [Z]; T = T >> 8 [SNC]
and: $1 = $1 & $2 [ZN]
andi: $1 = $1 & #2 [ZN]
or: $1 = $1 | $2 [ZN]
ori sbr: $1 = $1 | #2 [ZN]
cbr: $1 = #2 ^ 255 & $1 [ZN]
eor: $1 = $1 ^ $2 [ZN]
com: $1 = $1 ^ 255 [ZN]; C = 1
neg: $1 = 0 - $1 [ZNC]
inc: $1 = $1 + 1 [ZN]
dec: $1 = $1 - 1 [ZN]
tst: T = $1 [ZN]
cp: T = $1 - $2 [ZNC]
cpi: T = $1 - #2 [ZNC]
cpc: T = $1 - $2 - C [SNC]
mul: T = $1 * $2; r0 = T; r1 = T >> 8
swap: $1 = $1 << 8 | $1 >> 4
lsl: $1 = $1 << 1 [ZNC]
rol: $1 = $1 << 1 | C [ZNC]
lsr: C = $1 & 1; $1 = $1 >> 1 [ZN]
asr: C = $1 & 1; $1 = $1 & 128 << 1 | $1 >> 1 [ZN]
ror: T = $1; $1 = C << 8 | T >> 1 [ZN]; C = T & 1
sbi: io1.$2 = 1
cbi: io1.$2 = 0
bst: tflag = $1.$2
bld: $1.$2 = tflag
set: tflag = 1
clt: tflag = 0
sec: C = 1
clc: C = 0
sez: Z = 1
clz: Z = 0
push: push $1
pop: pop $1
sbis: if io1.$2 skip
sbic: unless io1.$2 skip
sbrs: if $1.$2 skip
sbrc: unless $1.$2 skip
cpse: T = $1 ^ $2; unless T skip
breq: if Z $1
brne: unless Z $1
brcs brlo: if C $1
brcc brsh: unless C $1
brmi brlt: if N $1
brpl brge: unless N $1
brts: if tflag $1
brtc: unless tflag $1
brvs brvc brhs brhc brie brid: if ? $1
rjmp jmp: goto $1
ijmp: jump z << 1
rcall call: call $1
ret reti: return
nop sei cli wdr sleep:";

pub const MOS6502: &str = "
lda: a = $1 [ZN]
ldx: x = $1 [ZN]
ldy: y = $1 [ZN]
sta: $1 = a
stx: $1 = x
sty: $1 = y
stz: $1 = 0
tax: x = a [ZN]
tay: y = a [ZN]
txa: a = x [ZN]
tya: a = y [ZN]
tsx: x = ? [ZN]
adc: a = a + $1 + C [ZNC]
sbc: a = a - $1 - 1 + C [ZNB]
and: a = a & $1 [ZN]
ora: a = a | $1 [ZN]
eor: a = a ^ $1 [ZN]
cmp: T = a - $1 [ZNB]
cpx: T = x - $1 [ZNB]
cpy: T = y - $1 [ZNB]
bit: T = $1 [N]; T = T & a [Z]
tsb: T = $1 & a [Z]; $1 = $1 | a
trb: T = $1 & a [Z]; $1 = $1 ^ T
inc ina: $1 = $1 + 1 [ZN]
dec dea: $1 = $1 - 1 [ZN]
inx: x = x + 1 [ZN]
iny: y = y + 1 [ZN]
dex: x = x - 1 [ZN]
dey: y = y - 1 [ZN]
asl: $1 = $1 << 1 [ZNC]
rol: $1 = $1 << 1 | C [ZNC]
lsr: C = $1 & 1; $1 = $1 >> 1 [ZN]
ror: T = $1; $1 = C << 8 | T >> 1 [ZN]; C = T & 1
sec: C = 1
clc: C = 0
pha: push a
phx: push x
phy: push y
php: push C; push Z; push N
pla: pop a; T = a [ZN]
plx: pop x; T = x [ZN]
ply: pop y; T = y [ZN]
plp: pop N; pop Z; pop C
beq: if Z $1
bne: unless Z $1
bcs: if C $1
bcc: unless C $1
bmi: if N $1
bpl: unless N $1
bvs bvc: if ? $1
jmp bra: goto $1
jsr: call $1
rts rti: return
brk stp wai: stop
nop sei cli cld clv txs:";

pub const Z80: &str = "
ld: $1 = $2
in: $1 = ?
out: io1 = $2
inc (bc): bc = bc + 1
inc (de): de = de + 1
inc (hl): hl = hl + 1
inc (ix): ix = ix + 1
inc (iy): iy = iy + 1
dec (bc): bc = bc - 1
dec (de): de = de - 1
dec (hl): hl = hl - 1
inc: $1 = $1 + 1 [ZN]
dec: $1 = $1 - 1 [ZN]
add (a,_): a = a + $2 [ZNC]
add (_,_): T = $1 + $2; $1 = T; T = T >> 8 [C]
add: a = a + $1 [ZNC]
adc (a,_): a = a + $2 + C [ZNC]
sbc (a,_): a = a - $2 - C [ZNC]
sbc (hl,_): T = hl - $2 - C; hl = T; T = T [Z]; T = T >> 8 [SNC]
sub (a,_): a = a - $2 [ZNC]
sub: a = a - $1 [ZNC]
cp (a,_): T = a - $2 [ZNC]
cp: T = a - $1 [ZNC]
and (a,_): a = a & $2 [ZNC]
and: a = a & $1 [ZNC]
or (a,_): a = a | $2 [ZNC]
or: a = a | $1 [ZNC]
xor (a,_): a = a ^ $2 [ZNC]
xor: a = a ^ $1 [ZNC]
cpl: a = a ^ 255
neg: a = 0 - a [ZNC]
daa: a = ? [ZNC]
scf: C = 1
ccf: C = C ^ 1
rlca: a = a << 8 | a >> 7; C = a & 1
rrca: C = a & 1; a = a << 8 | a >> 1
rla: a = a << 1 | C [C]
rra: T = a; a = C << 8 | a >> 1; C = T & 1
rlc: $1 = $1 << 8 | $1 >> 7 [ZN]; C = $1 & 1
rrc: C = $1 & 1; $1 = $1 << 8 | $1 >> 1 [ZN]
rl: $1 = $1 << 1 | C [ZNC]
rr: T = $1; $1 = C << 8 | T >> 1 [ZN]; C = T & 1
sla: $1 = $1 << 1 [ZNC]
srl: C = $1 & 1; $1 = $1 >> 1 [ZN]
bit: T = $2.$1 [Z]
set: $2.$1 = 1
res: $2.$1 = 0
ex (de,hl): T = de; de = hl; hl = T
push (af): push a; push C; push Z
pop (af): pop Z; pop C; pop a
push: push $1
pop: pop $1
jp jr (z,_): if Z $2
jp jr (nz,_): unless Z $2
jp jr (c,_): if C $2
jp jr (nc,_): unless C $2
jp (m,_): if N $2
jp (p,_): unless N $2
jp (_,_): if ? $2
jp jr: goto $1
djnz: b = b - 1; if b $1
call (z,_): unless Z next; call $2
call (nz,_): if Z next; call $2
call (c,_): unless C next; call $2
call (nc,_): if C next; call $2
call (_,_): if ? next; call $2
call: call $1
ret (z): unless Z next; return
ret (nz): if Z next; return
ret (c): unless C next; return
ret (nc): if C next; return
ret (_): if ? next; return
ret reti retn: return
halt: stop
nop di ei im:";

/// For any other processor: enough to load a constant and call a routine.
pub const OTHER: &str = "
mov movs mvi li ldr: $1 = $2
ldaa: a = $1
ldab: b = $1
call jsr bsr bl jal: call $1
jmp bra b j: goto $1
ret rts bx jr: return
hlt: stop
nop:";
