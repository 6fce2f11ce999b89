//! Runtime calls: the instructions that do enough work to be ordinary functions, such as those on
//! strings, casts, input and output.
//!
//! Each has a small handler that calls a separate function, `perform`. If the work were inlined, its
//! local variables would live in the handler's frame, and the compiler could not turn the handler's
//! last call into a jump.

use std::io;

use super::{Handlers, Mode, Step};
use crate::error::Fault;
use crate::gril::{Element, Opcode, R, RoutineId, Stack, V};
use crate::ir::ClassId;
use crate::machine::Machine;
use crate::machine::op::Window;
use crate::machine::step::unwind;
use crate::mom::{AccessError, Key, Kind, Ref};
use crate::text::{self, number::fixed, url};

/// The arguments of a runtime call.
#[derive(Clone, Copy)]
struct Arguments {
    /// What the gril instruction pops, in the order of pushing.
    operands: [u64; 3],
    /// The gril instruction's own operand, such as a class or a type of element.
    detail: usize,
}

impl Arguments {
    fn reference(self, at: usize) -> Ref {
        Ref(self.operands[at] as u32)
    }

    fn int(self, at: usize) -> i32 {
        self.operands[at] as i32
    }

    fn float(self, at: usize) -> f64 {
        f64::from_bits(self.operands[at])
    }

    /// The key, which follows its map.
    fn key(self, stack: Stack) -> Key {
        Key(stack, self.operands[1])
    }

    fn element(self) -> Element {
        Element::ALL[self.detail]
    }
}

/// What a runtime call can return.
trait ReturnValue {
    /// The value as a slot holds it, or `None` for no value.
    fn bits(self) -> Option<u64>;
}

macro_rules! return_values {
    ($($ty:ty: $bits:expr;)*) => {$(
        impl ReturnValue for $ty {
            fn bits(self) -> Option<u64> {
                $bits(self)
            }
        }
    )*};
}

return_values! {
    (): |()| None;
    u64: Some;
    bool: |value| Some(u64::from(value));
    i32: |value| Some(u64::from(value as u32));
    f64: |value| Some(f64::to_bits(value));
    Ref: |object| Some(Ref::bits(object));
}

/// Reads the arguments, calls `function`, and stores its result. Gives the bits for the
/// accumulators, or `None` if the program has ended.
#[inline(always)]
fn call<A: ReturnValue>(
    machine: &mut Machine,
    slots: &Window,
    function: impl FnOnce(&mut Machine, Arguments) -> Result<A, Fault>,
) -> Option<u64> {
    let op = machine.calls.code.first()?;
    let operands = [op.first, op.second, op.extra].map(|slot| slots[usize::from(slot)].get());
    let detail = op.low() as usize;
    match function(machine, Arguments { operands, detail }).map(A::bits) {
        Ok(Some(bits)) => {
            slots[usize::from(op.result)].set(bits);
            Some(bits)
        }
        Ok(None) => machine.ending.is_none().then_some(0),
        Err(fault) => {
            machine.ending = Some(Err(fault));
            None
        }
    }
}

/// The fast path for the commonest cases in a loop over a string, and for integer keys. These need no call.
#[inline(always)]
fn fast_path(opcode: Opcode, step: &Step) -> Option<u64> {
    let (heap, op, mode) = (&step.machine.heap, step.op, Mode::Slot);
    let (object, int) = (step.reference(mode, op.first), step.int(mode, op.second));
    match opcode {
        Opcode::StringEq => heap
            .quickly_equal(object, step.reference(mode, op.second))
            .map(u64::from),
        Opcode::Substring => heap
            .one_character(object, int, step.int(mode, op.extra))
            .map(Ref::bits),
        Opcode::StringAt => heap
            .one_character(object, int, int.wrapping_add(1))
            .map(Ref::bits),
        Opcode::LoadEntryVR => heap.quickly_get(object, R, int),
        Opcode::LoadEntryVV => heap.quickly_get(object, V, int),
        Opcode::HasKeyV => heap.quickly_has(object, int).map(u64::from),
        _ => None,
    }
}

/// Makes a handler, and its `perform`, from each line of the table in [`handler`].
macro_rules! runtime_calls {
    ($opcode:expr, |$machine:ident, $arguments:ident| { $($($name:ident)|+ => $result:expr,)* }) => {
        match $opcode {
            $($(Opcode::$name)|+ => {
                #[allow(unused_variables)]
                #[inline(never)]
                fn perform(machine: &mut Machine, slots: &Window) -> Option<u64> {
                    call(machine, slots, |$machine, $arguments| Ok($result))
                }
                handler!(|mut step| {
                    if let Some(bits) = fast_path([$(Opcode::$name),+][0], &step) {
                        let _ = step.set_either(bits);
                        return step.dispatch_next();
                    }
                    step.machine.calls.code = step.code;
                    let Some(bits) = perform(step.machine, step.slots) else {
                        return unwind();
                    };
                    (step.word, step.float) = (bits, f64::from_bits(bits));
                    step.dispatch_next()
                })
            })*
            other => unreachable!("{other:?} has handlers of its own"),
        }
    };
}

pub(super) fn handler(opcode: Opcode) -> Handlers {
    runtime_calls!(opcode, |vm, on| {
        Halt => vm.ending = Some(Ok(on.int(0))),
        Fail => Err::<(), _>(Fault::Raised(vm.text(on)?.to_owned()))?,
        FloatRem => on.float(0) % on.float(1),

        BindVirtual => vm.bind_virtual(on.reference(0), on.detail)?,
        BindMethod => vm.bind(on.reference(0), RoutineId::new(on.detail))?,
        SameFunction => vm.is_same_function(on.reference(0), on.reference(1))?,
        InstanceOf => vm.is_instance(on.reference(0), ClassId::new(on.detail))?,
        Cast => vm.cast(on.reference(0), ClassId::new(on.detail))?,
        ClassName => vm.class_name(on.reference(0)).and_then(|name| vm.new_string(name))?,
        Copy => vm.mutator().copy(on.reference(0))?,
        NewArrayR | NewArrayV => vm.mutator().new_array(on.element(), on.int(0), on.operands[1])?,
        PopElementR | PopElementV => vm.heap.pop(on.element(), on.reference(0))?,

        NewMap => vm.mutator().new_map(Kind(on.detail as u32))?,
        LoadEntryRR => vm.heap.map_value(on.reference(0), on.key(R), R)?,
        LoadEntryRV => vm.heap.map_value(on.reference(0), on.key(R), V)?,
        LoadEntryVR => vm.heap.map_value(on.reference(0), on.key(V), R)?,
        LoadEntryVV => vm.heap.map_value(on.reference(0), on.key(V), V)?,
        StoreEntryRR => vm.mutator().set_entry(on.reference(0), on.key(R), R, on.operands[2])?,
        StoreEntryRV => vm.mutator().set_entry(on.reference(0), on.key(R), V, on.operands[2])?,
        StoreEntryVR => vm.mutator().set_entry(on.reference(0), on.key(V), R, on.operands[2])?,
        StoreEntryVV => vm.mutator().set_entry(on.reference(0), on.key(V), V, on.operands[2])?,
        HasKeyR => vm.heap.has_key(on.reference(0), on.key(R))?,
        HasKeyV => vm.heap.has_key(on.reference(0), on.key(V))?,
        RemoveKeyR => vm.mutator().remove_key(on.reference(0), on.key(R))?,
        RemoveKeyV => vm.mutator().remove_key(on.reference(0), on.key(V))?,
        MapKeys => vm.mutator().map_keys(on.reference(0))?,
        MapLength => vm.heap.map_length(on.reference(0))? as i32,

        Concatenate => vm.mutator().concatenate(on.reference(0), on.reference(1))?,
        StringEq => vm.both_texts(on).map(|(left, right)| left == right)?,
        StringOrder => vm.both_texts(on).map(|(left, right)| left.cmp(right) as i32)?,
        Substring => vm.mutator().substring(on.reference(0), on.int(1), on.int(2))?,
        CharAt => vm.heap.character(on.reference(0), on.int(1))? as i32,
        Find => vm.heap.find(on.reference(0), on.reference(1))?.map_or(-1, |at| at as i32),
        Trim => vm.rewrite(on, |text| text.trim().to_owned())?,
        Lowercase => vm.rewrite(on, str::to_ascii_lowercase)?,
        EscapeHtml => vm.rewrite(on, text::escape_html)?,
        IntToString => vm.mutator().new_decimal(on.int(0))?,
        FloatToString => vm.new_string(&text::float_to_string(on.float(0)))?,
        Float32ToString => vm.new_string(&text::float32_to_string(on.float(0) as f32))?,
        CharToString => vm.new_string(character(on.int(0)).encode_utf8(&mut [0; 4]))?,
        ParseInt => parse(vm.text(on)?, text::parse_int, Fault::InvalidInt)?,
        ParseFloat => parse(vm.text(on)?, text::parse_float, Fault::InvalidFloat)?,
        ParseFloat32 => parse(vm.text(on)?, text::parse_float32, Fault::InvalidFloat)?,
        StringAt => {
            let character = vm.heap.character(on.reference(0), on.int(1))?;
            vm.new_string(character.encode_utf8(&mut [0; 4]))?
        },
        Split => vm.mutator().split(on.reference(0), on.reference(1))?,
        Join => vm.mutator().join(on.reference(0), on.reference(1))?,
        Replace => vm.mutator().replace(on.reference(0), on.reference(1), on.reference(2))?,
        StartsWith => vm.both_texts(on).map(|(text, start)| text.starts_with(start))?,
        EndsWith => vm.both_texts(on).map(|(text, end)| text.ends_with(end))?,
        ToUpper => vm.rewrite(on, str::to_uppercase)?,
        ToLower => vm.rewrite(on, str::to_lowercase)?,
        SafeUrl => vm.rewrite(on, |text| url::safe_url(text).to_owned())?,
        IsInt => text::parse_int(vm.text(on)?).is_some(),
        IsFloat => text::parse_float(vm.text(on)?).is_some(),
        Fixed => vm.new_string(&fixed(on.float(0), on.int(1))?)?,
        Character => match char::from_u32(on.int(0) as u32) {
            Some(character) => vm.new_string(character.encode_utf8(&mut [0; 4]))?,
            None => return Err(Fault::NoCharacter(on.int(0))),
        },

        PrintError => vm.print_error(on)?,
        Arguments => {
            let words = vm.arguments;
            vm.mutator().new_strings(words)?
        },
        Print => vm.output.write_all(vm.heap.string_bytes(on.reference(0))?)?,
        ReadLine => vm.read(text::Input::read_line).and_then(|line| vm.new_string(&line))?,
        ReadWord => match vm.read(text::Input::read_word)? {
            word if word.is_empty() => Ref::NULL,
            word => vm.new_string(&word)?,
        },
        ReadInt => match vm.read(text::Input::read_numeral)? {
            numeral if numeral.is_empty() && vm.read(text::Input::is_at_end)? => {
                return Err(Fault::NoNumberLeft);
            }
            numeral => parse(&numeral, text::parse_int, Fault::InvalidInt)?,
        },
        ReadChar => vm.read(text::Input::read_char)?.map_or(-1, |next| next as i32),
        PeekChar => vm.read(text::Input::peek_char)?.map_or(-1, |next| next as i32),
        EndOfInput => vm.read(text::Input::is_at_end)?,
    })
}

fn character(code: i32) -> char {
    char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn parse<T>(
    text: &str,
    parser: fn(&str) -> Option<T>,
    fault: fn(String) -> Fault,
) -> Result<T, Fault> {
    parser(text).ok_or_else(|| fault(text.to_owned()))
}

impl<'r> Machine<'r> {
    fn text(&self, arguments: Arguments) -> Result<&str, AccessError> {
        self.heap.string(arguments.reference(0))
    }

    fn both_texts(&self, arguments: Arguments) -> Result<(&[u8], &[u8]), AccessError> {
        let bytes = |at| self.heap.string_bytes(arguments.reference(at));
        Ok((bytes(0)?, bytes(1)?))
    }

    fn new_string(&mut self, text: &str) -> Result<Ref, Fault> {
        self.mutator().new_string(text)
    }

    fn rewrite(&mut self, arguments: Arguments, edit: fn(&str) -> String) -> Result<Ref, Fault> {
        self.new_string(&edit(self.text(arguments)?))
    }

    fn read<T>(
        &mut self,
        reader: impl FnOnce(&mut text::Input<&'r mut dyn io::Read>, &mut dyn io::Write) -> io::Result<T>,
    ) -> Result<T, Fault> {
        reader(&mut self.input, self.output).map_err(|error| match error.kind() {
            io::ErrorKind::OutOfMemory => self.heap.out_of_memory(),
            _ => error.into(),
        })
    }

    /// The output goes first, so that a reader of both streams sees the lines in their order.
    fn print_error(&mut self, arguments: Arguments) -> Result<(), Fault> {
        self.output.flush()?;
        let line = [self.heap.string_bytes(arguments.reference(0))?, b"\n"].concat();
        Ok(self.errors.write_all(&line)?)
    }
}
