//! The tables that a study refers to, and the `columns` block that says how to read one.

use sprung_input::parse::{self, Column, Guide, InputError, Named, Problem, Table};

use super::{Field, Key, Kind, Section};

/// Stands beside the key that names a table's file.
pub const COLUMNS: Key = Key::new(
    "columns",
    Kind::Columns,
    "for each quantity of the table, its header or number, `none`, or `{column, unit}`",
);

/// The long form of one entry of [`COLUMNS`].
pub const COLUMN: &[Key] = &[
    Key::new("column", Kind::Text, "the column's header, or its number counted from 1"),
    Key::new("unit", Kind::Text, "the unit of its numbers"),
];

/// A table's file, not yet parsed.
pub struct Sheet<'a> {
    pub field: Field<'a>,
    /// Its name in messages.
    pub file: String,
    pub text: String,
    pub named: Vec<Named>,
}

impl<'a> Section<'a> {
    /// The file that `key` names, with what this block's `columns` says of these columns.
    pub fn sheet(&self, key: &str, columns: &[Column]) -> Option<Sheet<'a>> {
        let (field, keys) = (self.get(key)?, columns.iter().map(Column::name).collect::<Vec<_>>());
        let named = |(key, entry): (String, Field)| {
            if !keys.contains(&key.as_str()) {
                return entry.unknown("key", &key, &keys);
            }
            if !entry.is_map() {
                return Some(Named { key, column: Some(entry.text()?.into()), unit: None });
            }
            let block = entry.section(COLUMN)?;
            let [column, unit] = ["column", "unit"].map(|key| Some(block.get(key)?.text()?.into()));
            Some(Named { key, column, unit })
        };
        let entries = self.get(COLUMNS.name).map_or(Some(Vec::new()), Field::entries)?;
        let named: Vec<_> = entries.into_iter().map(named).collect();
        let (file, bytes) = field.file(parse::TABLE_LIMIT_BYTES)?;
        let text = parse::decode_table(&bytes).map_err(|refusal| Problem::refused(&file, refusal));
        let text = text.map_err(|problem| field.reader.report(&problem.into())).ok()?;
        Some(Sheet {
            field: field.clone(),
            file,
            text,
            named: named.into_iter().collect::<Option<_>>()?,
        })
    }
}

impl Sheet<'_> {
    pub fn guide(&self) -> Guide<'_> {
        let exact_headers = !self.interprets();
        Guide { named: &self.named, exact_headers, ..Guide::default() }
    }

    pub fn interprets(&self) -> bool {
        self.field.reader.rules.interprets_files
    }

    pub fn named(&self, key: &str) -> Option<&Named> {
        self.named.iter().find(|named| named.key == key)
    }

    /// Notes a problem of the file. Gives `None`, for the caller to pass on.
    pub fn refuse<T>(&self, problem: impl Into<InputError>) -> Option<T> {
        self.field.reader.report(&problem.into());
        None
    }

    /// The table, on trial: nothing is said of it unless it is refused.
    pub fn parse(&self, columns: &[Column]) -> Option<Table> {
        Table::parse_guided(&self.file, &self.text, columns, self.guide())
            .map_or_else(|error| self.refuse(error), Some)
    }

    /// Tells the user what was read from the table.
    pub fn account_for(&self, table: &Table) {
        self.say(table.account(&self.file));
        for used in &table.used {
            let Some(dimension) = used.dimension else { continue };
            let place = format!("the column `{}` of {}", used.header, self.name());
            let mut bare = self.field.reader.bare.borrow_mut();
            bare.note(self.name(), place, used.unit.as_deref().unwrap_or(""), dimension);
        }
    }

    pub fn say(&self, account: String) {
        let mut accounts = self.field.reader.accounts.borrow_mut();
        if !accounts.contains(&account) {
            accounts.push(account);
        }
    }

    /// Adds a caution that goes with the results, and so does not depend on the study's folder.
    pub fn caution(&self, text: &str) {
        if self.interprets() {
            self.field.reader.caution(format!("In {}, {text}", self.name()));
        }
    }

    fn name(&self) -> &str {
        self.field.text().unwrap_or_default()
    }
}
