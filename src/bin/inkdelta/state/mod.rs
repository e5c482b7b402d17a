//! The state directory: one run at a time, and files that are whole or absent.

mod record;

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

pub use record::Record;

use crate::manners::Outcome;
use crate::progress::Progress;

const DEVICE_FILE: &str = "device.state";
const PREVIEW_FILE: &str = "preview.state";

/// Whose picture is stored. A preview has a file of its own, because what it shows is not on the
/// real glass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Device,
    Preview,
}

pub enum Stored {
    Nothing,
    /// There is a file, and this is what is wrong with it.
    Unusable(String),
    Record(Record),
}

pub struct Store {
    stored: Stored,
    /// `None` if nothing outlives this run.
    folder: Option<Folder>,
}

struct Folder {
    path: PathBuf,
    owner: Owner,
    /// The system unlocks it when the process ends, however that comes about.
    _lock: File,
}

impl Store {
    pub const fn in_memory() -> Self {
        Self { stored: Stored::Nothing, folder: None }
    }

    /// Waits for any other run that uses this folder.
    pub fn open(path: &Path, owner: Owner) -> Outcome<Self> {
        let lock = lock(path).map_err(|error| explain(path, &error))?;
        let stored = match owner {
            Owner::Preview => read(&path.join(PREVIEW_FILE)),
            Owner::Device => None,
        };
        let stored = stored.or_else(|| read(&path.join(DEVICE_FILE))).unwrap_or(Stored::Nothing);
        Ok(Self { stored, folder: Some(Folder { path: path.into(), owner, _lock: lock }) })
    }

    pub const fn stored(&self) -> &Stored {
        &self.stored
    }

    pub const fn record(&self) -> Option<&Record> {
        match &self.stored {
            Stored::Record(record) => Some(record),
            Stored::Nothing | Stored::Unusable(_) => None,
        }
    }

    /// Returns once the record would survive a power cut.
    pub fn save(&mut self, record: Record) -> Outcome {
        if let Some(folder) = &self.folder {
            folder.write(&record.to_bytes()).map_err(|error| explain(&folder.path, &error))?;
        }
        self.stored = Stored::Record(record);
        Ok(())
    }
}

impl Folder {
    fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let name = match self.owner {
            Owner::Preview => PREVIEW_FILE,
            Owner::Device => {
                // The next preview is to start from the real glass again.
                remove(&self.path.join(PREVIEW_FILE))?;
                DEVICE_FILE
            }
        };
        let draft = self.path.join("draft");
        remove(&draft)?;
        let mut file = File::create_new(&draft)?;
        file.write_all(bytes)?;
        file.sync_all()?;
        fs::rename(draft, self.path.join(name))?;
        if cfg!(unix) { File::open(&self.path)?.sync_all() } else { Ok(()) }
    }
}

fn lock(folder: &Path) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    let path = folder.join("lock");
    // Reading is enough to lock it, and is allowed even if a run under sudo made it.
    let file =
        File::open(&path).or_else(|_| File::options().append(true).create(true).open(path))?;
    let _progress = Progress::start("waiting for another run");
    fs4::FileExt::lock(&file)?;
    Ok(file)
}

fn read(path: &Path) -> Option<Stored> {
    let record = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return None,
        Err(error) => Err(format!("the stored state cannot be read: {error}")),
        Ok(bytes) => Record::from_bytes(&bytes).map_err(|flaw| flaw.to_string()),
    };
    Some(record.map_or_else(Stored::Unusable, Stored::Record))
}

fn remove(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        outcome => outcome,
    }
}

fn explain(folder: &Path, error: &io::Error) -> String {
    format!("{}: {error}; give --state a directory that can be written", folder.display())
}
