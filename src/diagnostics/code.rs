//! The table of codes. A number is never reused for another fault.

macro_rules! codes {
    ($($number:ident $name:ident)*) => {
        /// What kind of fault a diagnostic reports.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code { $($name),* }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$name),*];

            /// The code as users see it, such as `E2002`.
            pub fn number(self) -> &'static str {
                match self { $(Code::$name => stringify!($number)),* }
            }
        }
    };
}

codes! {
    E0000 Internal
    E0001 UnknownModule
    E0003 FileAccess
    E0004 Link
    E0005 Target
    E0006 Project
    E1001 UnexpectedToken
    E1002 MissingToken
    E1004 ArrayLength
    E1005 RepeatCount
    E1100 AbsentFeature
    E1101 Encoding
    E1102 UnclosedLiteral
    E1103 BadEscape
    E1104 BadNumber
    E1105 TooDeep
    E2001 UnknownType
    E2002 Mismatch
    E2003 UndefinedType
    E2004 UndefinedName
    E2005 Duplicate
    E2006 MalformedType
    E2011 NoFit
    E2012 NotReference
    E2014 NoField
    E2015 MissingField
    E2017 NoOperator
    E2018 NotStruct
    E2020 BadCast
    E2021 NoIter
    E2023 NoNext
    E2025 NextNotOptional
    E2026 UnknownElement
    E2027 BadIndex
    E2028 NotIndexable
    E2029 OutOfRange
    E2030 NotMatchable
    E2031 Uncovered
    E2032 PayloadCount
    E2034 DuplicateVariant
    E2035 ContainsItself
    E2037 NoVariant
    E2038 AssignToConstant
    E2039 NoInitializer
    E2040 NoAddress
    E2046 NotBool
    E2047 TagWithPayload
    E2048 DuplicateTag
    E2049 MissingResult
    E2102 TypeArgumentConflict
    E2200 Private
    E2201 ReadOnly
    E2202 NotAssignable
    E2203 Ambiguous
    E2204 NotConstant
    E2205 EndlessInstantiation
    E2206 LeavesDefer
    E2207 BadMain
    E2208 BadForeign
    E2209 TooLarge
    E3006 StrayBreak
    E3007 StrayContinue
    W0001 UnusedVariable
    W0002 UnusedImport
    W0003 UnusedFunction
    W0004 UnreachableStatement
    W0005 UnreachableArm
    W0006 IgnoredResult
    W0007 EscapingLocal
    W0008 UnknownKey
}

impl Code {
    pub fn is_warning(self) -> bool {
        self.number().starts_with('W')
    }
}
