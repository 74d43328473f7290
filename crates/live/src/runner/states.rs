//! Saving and loading states, which hold code and pending keys and may come from anyone.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use glasstty_machine::{Machine, read_file};
use glasstty_session::Error;

use super::Runner;
use crate::Notice;

const STATE_LIMIT_MIB: u64 = 512;

impl Runner {
    pub(super) fn save_state(&mut self, path: &Path) -> Result<(), Error> {
        self.machine().save(path)?;
        if !self.runs_a_stranger {
            own_states().extend(digest(path));
        }
        self.publisher.tell(Notice::Done(format!("Saved {}", path.display())));
        Ok(())
    }

    pub(super) fn load_state(&mut self, path: &Path) -> Result<(), Error> {
        let machine = self.machine();
        let machine = Machine::load(path, machine.spec().clone(), machine.firmware())?;
        let mut news = format!("Loaded {}.", path.display());
        self.runs_a_stranger = !digest(path).is_some_and(|it| own_states().contains(&it));
        if self.runs_a_stranger {
            let session = self.debugger.session_mut();
            if session.nvm_file().is_some() {
                session.release_nvm()?;
                news += " Its settings will not replace yours.";
            }
            let is_live = |&port: &u8| session.cables.spec(port).is_live();
            if let Some(port) = (0..machine.ports()).find(is_live) {
                let link = session.cables.spec(port);
                news += &format!(" It is paused, since a state can type into its link ({link}).");
                self.paused = true;
            }
        }
        self.replace_machine(machine);
        self.publisher.tell(Notice::Done(news));
        Ok(())
    }
}

/// The digests of the states that this process has saved.
fn own_states() -> MutexGuard<'static, BTreeSet<u64>> {
    static SAVED: Mutex<BTreeSet<u64>> = Mutex::new(BTreeSet::new());
    SAVED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// It is keyed afresh in each process, so no file can be made to match. A pipe has none.
fn digest(path: &Path) -> Option<u64> {
    static KEY: LazyLock<RandomState> = LazyLock::new(RandomState::new);
    let bytes = path.is_file().then(|| read_file(path, STATE_LIMIT_MIB))?;
    Some(KEY.hash_one(bytes.ok()?))
}
