//! The instructions other than jumps (6.5), each in its shortest form and with its stack effect.

use super::{Code, Member, Slot};

const ACONST_NULL: u8 = 0x01;
const ICONST_0: u8 = 0x03;
const BIPUSH: u8 = 0x10;
const SIPUSH: u8 = 0x11;
const LDC: u8 = 0x12;
const LDC_W: u8 = 0x13;
const POP: u8 = 0x57;
const DUP: u8 = 0x59;
const DUP_X1: u8 = 0x5A;
const SWAP: u8 = 0x5F;
const INEG: u8 = 0x74;
const IRETURN: u8 = 0xAC;
const ARETURN: u8 = 0xB0;
const RETURN: u8 = 0xB1;
const GETFIELD: u8 = 0xB4;
const PUTFIELD: u8 = 0xB5;
const NEW: u8 = 0xBB;
const CHECKCAST: u8 = 0xC0;
const WIDE: u8 = 0xC4;

/// The opcodes that load or store a local variable of one kind.
struct Access {
    /// This is followed by the variable's number.
    general: u8,
    /// This is for variable 0, and the next three opcodes are for 1, 2 and 3.
    first: u8,
}

const ILOAD: Access = Access {
    general: 0x15,
    first: 0x1A,
};
const ALOAD: Access = Access {
    general: 0x19,
    first: 0x2A,
};
const ISTORE: Access = Access {
    general: 0x36,
    first: 0x3B,
};
const ASTORE: Access = Access {
    general: 0x3A,
    first: 0x4B,
};

#[derive(Clone, Copy)]
pub enum Arithmetic {
    Add = 0x60,
    Subtract = 0x64,
    Multiply = 0x68,
    Divide = 0x6C,
}

#[derive(Clone, Copy)]
pub enum Invoke {
    Virtual = 0xB6,
    Constructor = 0xB7,
    Static = 0xB8,
}

/// The condition of a jump.
#[derive(Clone, Copy)]
pub enum Test {
    False = 0x99,
    True = 0x9A,
    Equal = 0x9F,
    NotEqual = 0xA0,
    Less = 0xA1,
    GreaterOrEqual = 0xA2,
    Greater = 0xA3,
    LessOrEqual = 0xA4,
    SameObject = 0xA5,
    OtherObject = 0xA6,
    Null = 0xC6,
    NotNull = 0xC7,
}

impl Test {
    pub fn opposite(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::True => Self::False,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::GreaterOrEqual => Self::Less,
            Self::Greater => Self::LessOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::SameObject => Self::OtherObject,
            Self::OtherObject => Self::SameObject,
            Self::Null => Self::NotNull,
            Self::NotNull => Self::Null,
        }
    }

    pub(super) fn operands(self) -> usize {
        match self {
            Self::False | Self::True | Self::Null | Self::NotNull => 1,
            _ => 2,
        }
    }
}

fn with_operand(opcode: u8, operand: u16) -> [u8; 3] {
    let [high, low] = operand.to_be_bytes();
    [opcode, high, low]
}

impl Code<'_> {
    pub fn push_null(&mut self) {
        self.emit(&[ACONST_NULL], 0, &[Slot::Null]);
    }

    pub fn push_int(&mut self, value: i32) {
        let int = &[Slot::Int];
        match value {
            -1..=5 => self.emit(&[ICONST_0.wrapping_add_signed(value as i8)], 0, int),
            _ if i8::try_from(value).is_ok() => self.emit(&[BIPUSH, value as u8], 0, int),
            _ if i16::try_from(value).is_ok() => {
                self.emit(&with_operand(SIPUSH, value as u16), 0, int)
            }
            _ => {
                let constant = self.pool.integer(value);
                self.push_constant(constant, Slot::Int);
            }
        }
    }

    /// Pushes a Java string, which must fit in one constant.
    pub fn push_string(&mut self, text: &str) {
        let (constant, class) = (self.pool.string(text), self.pool.class("java/lang/String"));
        self.push_constant(constant, Slot::Object(class));
    }

    /// Pushes the object that describes a class.
    pub fn push_class(&mut self, name: &str) {
        let (constant, class) = (self.pool.class(name), self.pool.class("java/lang/Class"));
        self.push_constant(constant, Slot::Object(class));
    }

    fn push_constant(&mut self, constant: u16, slot: Slot) {
        match u8::try_from(constant) {
            Ok(constant) => self.emit(&[LDC, constant], 0, &[slot]),
            Err(_) => self.emit(&with_operand(LDC_W, constant), 0, &[slot]),
        }
    }

    /// Makes the top operand the first value of the next local variable.
    pub fn declare(&mut self, declared: Slot) {
        self.store(self.locals.len());
        self.locals.push(declared);
    }

    pub fn load(&mut self, variable: usize) {
        self.load_as(variable, self.locals[variable]);
    }

    fn load_as(&mut self, variable: usize, slot: Slot) {
        let access = if slot == Slot::Int { ILOAD } else { ALOAD };
        self.access(access, variable, 0, &[slot]);
    }

    pub fn store(&mut self, variable: usize) {
        let [slot] = self.top();
        self.access(
            if slot == Slot::Int { ISTORE } else { ASTORE },
            variable,
            1,
            &[],
        );
        self.max_locals = self.max_locals.max(variable + 1);
    }

    fn access(&mut self, access: Access, variable: usize, taken: usize, left: &[Slot]) {
        match (variable as u16).to_be_bytes() {
            [0, low @ 0..4] => self.emit(&[access.first + low], taken, left),
            [0, low] => self.emit(&[access.general, low], taken, left),
            [high, low] => self.emit(&[WIDE, access.general, high, low], taken, left),
        }
    }

    pub fn get_field(&mut self, field: Member, slot: Slot) {
        let field = self.pool.field(field);
        self.emit(&with_operand(GETFIELD, field), 1, &[slot]);
    }

    pub fn put_field(&mut self, field: Member) {
        let field = self.pool.field(field);
        self.emit(&with_operand(PUTFIELD, field), 2, &[]);
    }

    pub fn pop(&mut self) {
        self.emit(&[POP], 1, &[]);
    }

    pub fn duplicate(&mut self) {
        self.emit(&[DUP], 0, &self.top::<1>());
    }

    /// Puts a copy of the top operand below the second.
    pub fn duplicate_below(&mut self) {
        let [second, top] = self.top();
        self.emit(&[DUP_X1], 2, &[top, second, top]);
    }

    /// Moves the top operand below the `depth` operands under it.
    pub fn sink(&mut self, depth: usize) {
        if depth == 1 {
            let [second, top] = self.top();
            return self.emit(&[SWAP], 2, &[top, second]);
        }
        // The operands pass through spare variables. No jump comes between, so no frame lists those.
        let mut slots = self.stack[self.stack.len() - depth - 1..].to_vec();
        slots.rotate_right(1);
        let spare = self.locals.len();
        self.store(spare);
        for position in (1..=depth).rev() {
            self.store(spare + position);
        }
        for (position, slot) in slots.into_iter().enumerate() {
            self.load_as(spare + position, slot);
        }
    }

    pub fn negate(&mut self) {
        self.emit(&[INEG], 1, &[Slot::Int]);
    }

    pub fn arithmetic(&mut self, operation: Arithmetic) {
        self.emit(&[operation as u8], 2, &[Slot::Int]);
    }

    /// Calls a method, which takes so many `operands`, counting any receiver.
    pub fn invoke(&mut self, how: Invoke, method: Member, operands: usize, result: Option<Slot>) {
        let method = self.pool.method(method);
        self.emit(
            &with_operand(how as u8, method),
            operands,
            result.as_slice(),
        );
    }

    /// Makes an object by the constructor that has no parameters.
    pub fn create(&mut self, class: &str) {
        let constant = self.pool.class(class);
        self.emit(&with_operand(NEW, constant), 0, &[Slot::Object(constant)]);
        self.duplicate();
        self.construct(class);
    }

    /// Runs that constructor of the `parent` class on `this`. Until then the verifier gives `this`
    /// the type "uninitialised", which no frame here can state, so no jump may come before.
    pub fn construct_this(&mut self, parent: &str) {
        self.load(0);
        self.construct(parent);
        self.stack_map.is_outdated = true;
    }

    fn construct(&mut self, class: &str) {
        let (name, descriptor) = ("<init>", "()V");
        self.invoke(
            Invoke::Constructor,
            Member {
                class,
                name,
                descriptor,
            },
            1,
            None,
        );
    }

    pub fn cast(&mut self, class: &str) {
        let class = self.pool.class(class);
        self.emit(&with_operand(CHECKCAST, class), 1, &[Slot::Object(class)]);
    }

    /// Returns the operand if there is one, and else nothing.
    pub fn exit(&mut self) {
        match self.stack.last() {
            None => self.emit(&[RETURN], 0, &[]),
            Some(Slot::Int) => self.emit(&[IRETURN], 1, &[]),
            Some(_) => self.emit(&[ARETURN], 1, &[]),
        }
    }

    fn top<const N: usize>(&self) -> [Slot; N] {
        *self
            .stack
            .last_chunk()
            .expect("operands are pushed before they are used")
    }
}
