//! The instruction set. Encoding, decoding, checking and listing all follow from this table.

use super::{R, Stack, V};

/// The kinds of operand. All are unsigned and little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    /// The address of an instruction of the same routine.
    Label,
    /// The address of a routine.
    Routine,
    /// The address of a class's vtable.
    Class,
    /// An index into the table of strings.
    Text,
    U8,
    U16,
    U32,
}

impl Operand {
    pub fn bytes(self) -> usize {
        match self {
            Operand::U8 => 1,
            Operand::U16 => 2,
            _ => 4,
        }
    }
}

/// How an opcode is written, and what it takes from the stacks and leaves there.
///
/// Calls, `loadl`, `drop` and `slide` move as many entries again as their operands say.
#[derive(Debug)]
pub(crate) struct Definition {
    pub mnemonic: &'static str,
    pub operands: &'static [Operand],
    /// In the order of pushing.
    pub takes: &'static [Stack],
    pub gives: &'static [Stack],
}

macro_rules! opcodes {
    ($($byte:literal $name:ident $mnemonic:literal [$($operand:ident)*]
        ($($takes:ident)* -> $($gives:ident)*);)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub(crate) enum Opcode {
            $($name = $byte,)*
        }

        impl Opcode {
            #[inline]
            pub fn from_byte(byte: u8) -> Option<Self> {
                match byte {
                    $($byte => Some(Opcode::$name),)*
                    _ => None,
                }
            }

            pub fn definition(self) -> &'static Definition {
                match self {
                    $(Opcode::$name => &Definition {
                        mnemonic: $mnemonic,
                        operands: &[$(Operand::$operand),*],
                        takes: &[$($takes),*],
                        gives: &[$($gives),*],
                    },)*
                }
            }
        }
    };
}

opcodes! {
    // The report's table 11.2.
    0x00 Nop            "nop"        []               (->);
    0x01 Jump           "jump"       [Label]          (->);
    0x02 CondJump       "condjump"   [Label]          (V ->);
    0x03 ReturnR        "returnR"    [U16 U16]        (R ->);
    0x04 ReturnV        "returnV"    [U16 U16]        (V ->);
    0x05 Call           "call"       [U16 U16]        (R ->);
    0x06 Frame          "frame"      [U16 U16]        (->);
    0x07 PopFrame       "pop"        []               (->);
    0x08 PopR           "epopR"      []               (R ->);
    0x09 PopV           "epopV"      []               (V ->);
    0x0a PushFrame      "pushF"      [U8]             (-> R);
    0x0b LoadFieldR     "eloadattrR" [U16]            (R -> R);
    0x0c LoadFieldV     "eloadattrV" [U16]            (R -> V);
    0x0d StoreFieldR    "estoreR"    [U16]            (R R ->);
    0x0e StoreFieldV    "estoreV"    [U16]            (R V ->);
    0x0f BindVirtual    "cmeth"      [U16]            (R -> R);
    0x10 Closure        "cfunc"      [Routine]        (R -> R);
    0x11 LoadArguments  "argload"    [U16 U16]        (->);
    0x12 Halt           "halt"       []               (V ->);
    0x13 New            "new"        [U16 U16]        (V -> R);
    0x14 Literals       "loadl"      [U16]            (->);
    0x15 Vtable         "vtable"     [U16]            (->);
    0x16 Null           "pushNULL"   []               (-> R);
    0x17 DupR           "dupR"       []               (R -> R R);
    0x18 DupV           "dupV"       []               (V -> V V);

    // The report's table 11.3.
    0x20 IntAdd         "iadd"       []               (V V -> V);
    0x21 IntSub         "isub"       []               (V V -> V);
    0x22 IntMul         "imul"       []               (V V -> V);
    0x23 IntDiv         "idiv"       []               (V V -> V);
    0x24 ShiftLeft      "shiftl"     []               (V V -> V);
    0x25 ShiftRight     "shiftr"     []               (V V -> V);
    0x26 IntRem         "mod"        []               (V V -> V);
    0x27 IntEq          "ieq"        []               (V V -> V);
    0x28 IntNe          "ineq"       []               (V V -> V);
    0x29 IntLt          "ilt"        []               (V V -> V);
    0x2a IntLe          "ile"        []               (V V -> V);
    0x2b IntGt          "igt"        []               (V V -> V);
    0x2c IntGe          "ige"        []               (V V -> V);
    0x2d FloatAdd       "fadd"       []               (V V -> V);
    0x2e FloatSub       "fsub"       []               (V V -> V);
    0x2f FloatMul       "fmul"       []               (V V -> V);
    0x30 FloatDiv       "fdiv"       []               (V V -> V);
    0x31 FloatEq        "feq"        []               (V V -> V);
    0x32 FloatNe        "fneq"       []               (V V -> V);
    0x33 FloatLt        "flt"        []               (V V -> V);
    0x34 FloatLe        "fle"        []               (V V -> V);
    0x35 FloatGt        "fgt"        []               (V V -> V);
    0x36 FloatGe        "fge"        []               (V V -> V);
    0x37 And            "and"        []               (V V -> V);
    0x38 Or             "or"         []               (V V -> V);
    0x39 Eq             "eq"         []               (V V -> V);
    0x3a Ne             "neq"        []               (V V -> V);
    0x3b EqR            "eqR"        []               (R R -> V);
    0x3c NeR            "neqR"       []               (R R -> V);

    // Variables outside frames, and constants.
    0x40 LoadLocalR     "lloadR"     [U32]            (-> R);
    0x41 LoadLocalV     "lloadV"     [U32]            (-> V);
    0x42 StoreLocalR    "lstoreR"    [U32]            (R ->);
    0x43 StoreLocalV    "lstoreV"    [U32]            (V ->);
    0x44 LoadStaticR    "gloadR"     [U32]            (-> R);
    0x45 LoadStaticV    "gloadV"     [U32]            (-> V);
    0x46 StoreStaticR   "gstoreR"    [U32]            (R ->);
    0x47 StoreStaticV   "gstoreV"    [U32]            (V ->);
    0x48 Drop           "drop"       [U32 U32]        (->);
    0x49 SlideR         "slideR"     [U32 U32]        (R -> R);
    0x4a SlideV         "slideV"     [U32 U32]        (V -> V);
    0x4b Parent         "parent"     [U16]            (R -> R);
    0x4c Float          "loadf"      [U32 U32]        (-> V);
    0x4d Text           "loads"      [Text]           (-> R);

    // Control.
    0x50 ElseJump       "elsejump"   [Label]          (V ->);
    0x51 Return         "return"     [U16 U16]        (->);
    0x52 CallFunction   "callf"      [Routine]        (R ->);
    0x53 CallMethod     "callm"      [Routine]        (R ->);
    0x54 CallVirtual    "callv"      [U16 U16 U16 U8] (R ->);
    0x55 BindMethod     "bind"       [Routine]        (R -> R);
    0x56 Fail           "fail"       []               (R ->);

    // Numbers.
    0x60 Not            "not"        []               (V -> V);
    0x61 IntNeg         "ineg"       []               (V -> V);
    0x62 FloatNeg       "fneg"       []               (V -> V);
    0x63 FloatRem       "fmod"       []               (V V -> V);
    0x64 Sqrt           "sqrt"       []               (V -> V);
    0x65 RoundToFloat32 "fround"     []               (V -> V);
    0x66 IntToFloat     "itof"       []               (V -> V);
    0x67 FloatToInt     "ftoi"       []               (V -> V);

    // Objects.
    0x70 Tuple          "tuple"      [U16 U16]        (-> R);
    0x71 NonNull        "nonnull"    []               (R -> R);
    0x72 InstanceOf     "instanceof" [Class]          (R -> V);
    0x73 Cast           "cast"       [Class]          (R -> R);
    0x74 ClassName      "classname"  []               (R -> R);
    0x75 Copy           "copy"       []               (R -> R);
    0x76 SameFunction   "eqfunc"     []               (R R -> V);

    // Arrays. The operand of those for values says what they hold.
    0x80 NewArrayR      "anewR"      []               (V R -> R);
    0x81 NewArrayV      "anewV"      [U8]             (V V -> R);
    0x82 LoadElementR   "aloadR"     []               (R V -> R);
    0x83 LoadElementV   "aloadV"     [U8]             (R V -> V);
    0x84 StoreElementR  "astoreR"    []               (R V R ->);
    0x85 StoreElementV  "astoreV"    [U8]             (R V V ->);
    0x86 PushElementR   "apushR"     []               (R R ->);
    0x87 PushElementV   "apushV"     [U8]             (R V ->);
    0x88 PopElementR    "apopR"      []               (R -> R);
    0x89 PopElementV    "apopV"      [U8]             (R -> V);
    0x8a ArrayLength    "alength"    []               (R -> V);

    // Strings.
    0x90 Concatenate    "sadd"       []               (R R -> R);
    0x91 StringEq       "seq"        []               (R R -> V);
    0x92 StringOrder    "scmp"       []               (R R -> V);
    0x93 StringLength   "slength"    []               (R -> V);
    0x94 Substring      "ssub"       []               (R V V -> R);
    0x95 CharAt         "schar"      []               (R V -> V);
    0x96 Find           "sfind"      []               (R R -> V);
    0x97 Trim           "strim"      []               (R -> R);
    0x98 Lowercase      "slower"     []               (R -> R);
    0x99 EscapeHtml     "shtml"      []               (R -> R);
    0x9a IntToString    "itos"       []               (V -> R);
    0x9b FloatToString  "ftos"       []               (V -> R);
    0x9c Float32ToString "f32tos"    []               (V -> R);
    0x9d CharToString   "ctos"       []               (V -> R);
    0x9e ParseInt       "stoi"       []               (R -> V);
    0x9f ParseFloat     "stof"       []               (R -> V);
    0xa0 ParseFloat32   "stof32"     []               (R -> V);

    // Input and output.
    0xb0 Print          "print"      []               (R ->);
    0xb1 ReadLine       "readline"   []               (-> R);
    0xb2 ReadWord       "readword"   []               (-> R);
    0xb3 ReadInt        "readint"    []               (-> V);
    0xb4 ReadChar       "readchar"   []               (-> V);
    0xb5 PeekChar       "peekchar"   []               (-> V);
    0xb6 EndOfInput     "eof"        []               (-> V);

    // Version 2. Maps, whose instructions end in the stack of the key and then that of the value.
    0xc0 NewMap         "mnew"       [U8 U8]          (-> R);
    0xc1 LoadEntryRR    "mloadRR"    []               (R R -> R);
    0xc2 LoadEntryRV    "mloadRV"    []               (R R -> V);
    0xc3 LoadEntryVR    "mloadVR"    []               (R V -> R);
    0xc4 LoadEntryVV    "mloadVV"    []               (R V -> V);
    0xc5 StoreEntryRR   "mstoreRR"   []               (R R R ->);
    0xc6 StoreEntryRV   "mstoreRV"   []               (R R V ->);
    0xc7 StoreEntryVR   "mstoreVR"   []               (R V R ->);
    0xc8 StoreEntryVV   "mstoreVV"   []               (R V V ->);
    0xc9 HasKeyR        "mhasR"      []               (R R -> V);
    0xca HasKeyV        "mhasV"      []               (R V -> V);
    0xcb RemoveKeyR     "mremoveR"   []               (R R -> V);
    0xcc RemoveKeyV     "mremoveV"   []               (R V -> V);
    0xcd MapKeys        "mkeys"      []               (R -> R);
    0xce MapLength      "mlength"    []               (R -> V);

    // Version 2. Strings.
    0xd0 StringAt       "sat"        []               (R V -> R);
    0xd1 Split          "ssplit"     []               (R R -> R);
    0xd2 Join           "sjoin"      []               (R R -> R);
    0xd3 Replace        "sreplace"   []               (R R R -> R);
    0xd4 StartsWith     "sstarts"    []               (R R -> V);
    0xd5 EndsWith       "sends"      []               (R R -> V);
    0xd6 ToUpper        "stoupper"   []               (R -> R);
    0xd7 ToLower        "stolower"   []               (R -> R);
    0xd8 SafeUrl        "surl"       []               (R -> R);
    0xd9 IsInt          "isint"      []               (R -> V);
    0xda IsFloat        "isfloat"    []               (R -> V);
    0xdb Fixed          "fixed"      []               (V V -> R);
    0xdc Character      "character"  []               (V -> R);

    // Version 2. The world outside.
    0xe0 PrintError     "eprint"     []               (R ->);
    0xe1 Arguments      "arguments"  []               (-> R);
}

impl Opcode {
    /// The first version of the file format that has it.
    pub fn version(self) -> u32 {
        if (self as u8) < Opcode::NewMap as u8 {
            1
        } else {
            2
        }
    }

    /// Whether the next instruction can be reached from this one.
    pub fn falls_through(self) -> bool {
        use Opcode::{Fail, Halt, Jump, Return, ReturnR, ReturnV};
        !matches!(self, Jump | Return | ReturnR | ReturnV | Halt | Fail)
    }

    pub fn returning(result: Option<Stack>) -> Self {
        result.map_or(Self::Return, |stack| {
            stack.choose(Self::ReturnR, Self::ReturnV)
        })
    }
}
