//! A file's own statements, and Python's imports.

use super::state::{Frame, Machine, Outcome};
use crate::syntax::Import;
use crate::value::{Name, Value};

impl Machine<'_> {
    /// Runs a file's own statements, once.
    pub fn load(&mut self, file: usize) -> Outcome<()> {
        if self.loaded.get(file).is_none_or(|&it| it) {
            return Ok(());
        }
        self.loaded[file] = true;
        let statements = &self.program.files[file].statements;
        let frame = Frame { file, is_global: true, ..Frame::default() };
        self.in_frame(frame, |it| it.run_from(statements, 0)).0.map(drop)
    }

    /// A module is a symbol of its name, whether it is given or not.
    pub fn import(&mut self, Import { module, member, alias }: &Import) -> Outcome<()> {
        let file = self.program.modules.get(module).copied();
        file.into_iter().try_for_each(|file| self.load(file))?;
        match (member.as_deref(), alias) {
            (Some("*"), _) => {
                let own = file.map(|file| self.globals[file].clone()).unwrap_or_default();
                self.steps += own.len();
                for (name, at) in own {
                    self.bind(&name, self.memory.load(at));
                }
            }
            (Some(name), _) => {
                let value = self.module_member(module, &name.into())?;
                self.bind(&alias.clone().unwrap_or(name.into()), value);
            }
            (None, Some(alias)) => self.bind(alias, Value::Symbol(module.clone())),
            (None, None) => {
                let package: Name = module.split('.').next().unwrap_or_default().into();
                self.bind(&package, Value::Symbol(package.clone()));
            }
        }
        Ok(())
    }

    pub fn module_member(&mut self, module: &str, name: &Name) -> Outcome {
        let path: Name = format!("{module}.{name}").into();
        if let Some(&file) = self.program.modules.get(module) {
            let own = self.globals[file].get(name).map(|&at| self.memory.load(at));
            let functions = self.survey.index.overloads(None, name).iter();
            let function = || {
                functions
                    .copied()
                    .rfind(|&id| self.program.functions[id].file == file)
                    .map(Value::Function)
            };
            if let Some(value) = own.or_else(function) {
                return Ok(value);
            }
        }
        if let Some(&file) = self.program.modules.get(&path) {
            self.load(file)?;
        }
        Ok(match &**name {
            "HIGH" | "LOW" => Value::truth_of(&**name == "HIGH"),
            _ => Value::Symbol(path),
        })
    }
}
