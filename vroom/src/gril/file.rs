//! The `.gril` file: a header that guards the tables of an [`Image`].

use std::fmt;

use wording::count;

use super::wire::Wire;
use super::{Address, Image, Instruction, START};

/// The odd bytes show up a transfer that treated the file as text.
const MAGIC: &[u8; 8] = b"\x89GRIL\r\n\x1a";
/// The part of the magic number that such a transfer leaves.
pub(crate) const SIGNATURE: &[u8] = MAGIC.split_at(5).0;
/// The latest version of the format. A file has the earliest that has all its opcodes, so that older
/// releases run what they can.
const VERSION: u32 = 2;
/// The magic number, the version, the body's length and its CRC-32.
pub const HEADER_BYTES: usize = MAGIC.len() + 4 + 8 + 4;

/// Why bytes are not a module.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// They do not start as a `.gril` file does.
    NotGril,
    /// The file has this format version, which is later than any that is known here.
    Newer(u32),
    /// The file is shorter than its header says.
    Truncated,
    /// The file does not match its header's version, length or checksum.
    Altered,
    /// The file is intact, but is not a sound program for this reason.
    Invalid(String),
}

impl LoadError {
    pub(crate) fn at(address: Address, reason: impl fmt::Display) -> Self {
        LoadError::Invalid(format!("at address {address}, {reason}"))
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LoadError::NotGril => write!(f, "it is not a gril file"),
            LoadError::Newer(version) => write!(
                f,
                "it has format version {version}, which is newer than this VROOM's {VERSION}"
            ),
            LoadError::Truncated => write!(f, "it is truncated"),
            LoadError::Altered => write!(f, "it has been altered: its checksum does not match"),
            LoadError::Invalid(reason) => write!(f, "it is invalid: {reason}"),
        }
    }
}

impl std::error::Error for LoadError {}

/// Puts a valid header before `body`, whatever that holds.
pub fn seal(body: &[u8]) -> Vec<u8> {
    let image = Image::read(&mut &*body);
    with_header(image.map_or(VERSION, |image| image.version()), body)
}

fn with_header(version: u32, body: &[u8]) -> Vec<u8> {
    let length = (body.len() as u64).to_le_bytes();
    let checksum = crc32fast::hash(body).to_le_bytes();
    [&MAGIC[..], &version.to_le_bytes(), &length, &checksum, body].concat()
}

/// The version and the body.
fn unseal(mut file: &[u8]) -> Result<(u32, &[u8]), LoadError> {
    if file.is_empty() || !MAGIC.starts_with(&file[..file.len().min(MAGIC.len())]) {
        return Err(match file.starts_with(SIGNATURE) {
            true => LoadError::Altered,
            false => LoadError::NotGril,
        });
    }
    take::<{ MAGIC.len() }>(&mut file)?;
    let version = match u32::from_le_bytes(take(&mut file)?) {
        0 => return Err(LoadError::Altered),
        known @ ..=VERSION => known,
        newer => return Err(LoadError::Newer(newer)),
    };
    let length = u64::from_le_bytes(take(&mut file)?);
    let is_intact = u32::from_le_bytes(take(&mut file)?) == crc32fast::hash(file);
    match file.len() as u64 {
        found if found == length && is_intact => Ok((version, file)),
        found if found < length && !is_intact => Err(LoadError::Truncated),
        _ => Err(LoadError::Altered),
    }
}

fn take<const N: usize>(file: &mut &[u8]) -> Result<[u8; N], LoadError> {
    let (field, rest) = file.split_first_chunk().ok_or(LoadError::Truncated)?;
    *file = rest;
    Ok(*field)
}

impl Image {
    fn version(&self) -> u32 {
        let versions = Instruction::sequence(&self.code, START).map(|it| it.opcode.version());
        versions.max().unwrap_or(1)
    }

    pub fn to_file(&self) -> Vec<u8> {
        let mut body = Vec::new();
        self.write(&mut body);
        with_header(self.version(), &body)
    }

    pub fn from_file(file: &[u8]) -> Result<Image, LoadError> {
        let (version, mut body) = unseal(file)?;
        let reason = match Image::read(&mut body) {
            // The checksum does not cover the version.
            Some(image) if image.version() != version => return Err(LoadError::Altered),
            Some(image) if body.is_empty() => return Ok(image),
            Some(_) => format!("its tables are followed by {}", count(body.len(), "byte")),
            None => format!("its tables break off near byte {}", file.len() - body.len()),
        };
        Err(LoadError::Invalid(reason))
    }
}
