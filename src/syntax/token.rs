//! Tokens, and what each kind can do in the grammar.

use super::tree::BinaryOperator;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// A line break lies between this token and the one before it.
    pub starts_line: bool,
    pub start: u32,
    pub end: u32,
    /// For an opening bracket, the index of the token that closes it, or else 0.
    pub(super) closer: u32,
}

const _: () = assert!(size_of::<Token>() == 16);

impl Token {
    pub fn text(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }

    pub(super) fn closer(self) -> Option<usize> {
        (self.closer != 0).then_some(self.closer as usize)
    }

    /// Whether this stands in for a missing brace, which has been reported.
    pub(super) fn is_supplied(self) -> bool {
        self.start == self.end && self.kind != TokenKind::End
    }
}

macro_rules! token_kinds {
    (
        keywords { $($keyword:ident $word:literal)* }
        punctuation { $($mark:ident $spelling:literal)* }
        others { $($(#[$meta:meta])* $other:ident $description:literal)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum TokenKind {
            $($keyword,)* $($mark,)* $($(#[$meta])* $other,)*
        }

        impl TokenKind {
            pub const KEYWORDS: &[&str] = &[$($word),*];

            /// The keyword that is spelled so, or else `Name`.
            #[inline]
            pub fn of_word(word: &str) -> TokenKind {
                match word {
                    $($word => TokenKind::$keyword,)*
                    _ => TokenKind::Name,
                }
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(TokenKind::$keyword)|*)
            }

            /// The kind as a message names it.
            pub fn description(self) -> &'static str {
                match self {
                    $(TokenKind::$keyword => concat!("`", $word, "`"),)*
                    $(TokenKind::$mark => concat!("`", $spelling, "`"),)*
                    $(TokenKind::$other => $description,)*
                }
            }
        }
    };
}

token_kinds! {
    keywords {
        And "and" As "as" Break "break" Const "const" Continue "continue" Defer "defer"
        Else "else" Enum "enum" False "false" Fn "fn" For "for" If "if" Import "import" In "in"
        Let "let" Loop "loop" Match "match" Null "null" Or "or" Pub "pub" Return "return"
        Struct "struct" True "true"
    }
    punctuation {
        OpenParen "(" CloseParen ")" OpenBracket "[" CloseBracket "]" OpenBrace "{" CloseBrace "}"
        Comma "," Colon ":" Semicolon ";" Hash "#" Dollar "$" FatArrow "=>" Bang "!"
        Dot "." DotStar ".*" DotDot ".." Ellipsis "..."
        Question "?" QuestionDot "?." QuestionQuestion "??"
        Plus "+" Minus "-" Star "*" Slash "/" Percent "%" Amp "&" Pipe "|" Caret "^"
        ShiftLeft "<<" ShiftRight ">>" ShiftRightUnsigned ">>>"
        Less "<" Greater ">" LessEqual "<=" GreaterEqual ">=" EqualEqual "==" BangEqual "!="
        Equal "=" PlusEqual "+=" MinusEqual "-=" StarEqual "*=" SlashEqual "/=" PercentEqual "%="
        AmpEqual "&=" PipeEqual "|=" CaretEqual "^=" ShiftLeftEqual "<<=" ShiftRightEqual ">>="
        AmpAmp "&&" PipePipe "||" PlusPlus "++" Arrow "->" ColonColon "::" DotDotEqual "..="
    }
    others {
        Name "a name"
        Integer "a number"
        Float "a number"
        String "a string"
        Char "a character"
        Byte "a byte"
        /// A string, character or byte literal that runs to the end of its line.
        Unclosed "an unclosed literal"
        /// Characters that belong to no token.
        Unknown "an unknown character"
        End "the end of the file"
    }
}

impl TokenKind {
    pub fn is_word(self) -> bool {
        self == Self::Name || self.is_keyword()
    }

    pub fn is_literal(self) -> bool {
        use TokenKind::*;
        matches!(self, Integer | Float | String | Char | Byte | True | False | Null)
    }

    pub fn starts_expression(self) -> bool {
        use TokenKind::*;
        self.is_literal()
            || matches!(self, Name | OpenParen | OpenBracket | OpenBrace | If | For | Loop)
            || matches!(self, Minus | Bang | Amp | AmpAmp | Dot)
    }

    pub fn starts_type(self) -> bool {
        use TokenKind::*;
        matches!(self, Name | Dollar | Amp | AmpAmp | OpenParen | OpenBracket | Fn)
    }

    #[inline]
    pub fn binary_operator(self) -> Option<BinaryOperator> {
        Some(match self {
            Self::Star => BinaryOperator::Multiply,
            Self::Slash => BinaryOperator::Divide,
            Self::Percent => BinaryOperator::Remainder,
            Self::Plus => BinaryOperator::Add,
            Self::Minus => BinaryOperator::Subtract,
            Self::ShiftLeft => BinaryOperator::ShiftLeft,
            Self::ShiftRight => BinaryOperator::ShiftRight,
            Self::ShiftRightUnsigned => BinaryOperator::ShiftRightUnsigned,
            Self::Amp => BinaryOperator::BitAnd,
            Self::Caret => BinaryOperator::BitXor,
            Self::Pipe => BinaryOperator::BitOr,
            Self::DotDot => BinaryOperator::Range,
            Self::Less => BinaryOperator::Less,
            Self::Greater => BinaryOperator::Greater,
            Self::LessEqual => BinaryOperator::LessEqual,
            Self::GreaterEqual => BinaryOperator::GreaterEqual,
            Self::EqualEqual => BinaryOperator::Equal,
            Self::BangEqual => BinaryOperator::NotEqual,
            Self::And => BinaryOperator::And,
            Self::Or => BinaryOperator::Or,
            Self::QuestionQuestion => BinaryOperator::Coalesce,
            _ => return None,
        })
    }

    /// The operator of a compound assignment, such as the `+` of `+=`.
    pub fn compound_operator(self) -> Option<BinaryOperator> {
        Some(match self {
            Self::PlusEqual => BinaryOperator::Add,
            Self::MinusEqual => BinaryOperator::Subtract,
            Self::StarEqual => BinaryOperator::Multiply,
            Self::SlashEqual => BinaryOperator::Divide,
            Self::PercentEqual => BinaryOperator::Remainder,
            Self::AmpEqual => BinaryOperator::BitAnd,
            Self::PipeEqual => BinaryOperator::BitOr,
            Self::CaretEqual => BinaryOperator::BitXor,
            Self::ShiftLeftEqual => BinaryOperator::ShiftLeft,
            Self::ShiftRightEqual => BinaryOperator::ShiftRight,
            _ => return None,
        })
    }

    /// Whether a line that starts with this can only go on with the line before.
    pub(super) fn continues_line(self) -> bool {
        use TokenKind::*;
        match self {
            Minus | Amp => false,
            Dot | DotStar | QuestionDot | As | PipePipe | AmpAmp | Question | Colon => true,
            _ => self.binary_operator().is_some(),
        }
    }
}
