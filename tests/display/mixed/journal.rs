//! What happened in one walk, which is printed only if that walk fails.

#[derive(Default)]
pub struct Journal(Vec<String>);

impl Journal {
    pub fn note(&mut self, line: impl Into<String>) {
        self.0.push(line.into());
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        if std::thread::panicking() {
            println!("The walk that led there:\n{}", self.0.join("\n"));
        }
    }
}
