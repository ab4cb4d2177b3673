import   std.list pub import std . dict
pub #foreign
fn printf(format:&u8,...)i32
const LIMIT:usize=0xFF_FF


struct Empty{}
pub struct Pair(A,B,){first:A,second:fn(x:i32,& &u8)B[]?,single:(i32,),row:[(&u8)[];4]}
enum Sign{Minus=-1,Zero Plus}
enum Tree(T){Leaf,Node(&Tree(T),T,&Tree(T),),}
fn nothing(){}
fn identity(x:$T)
T
{x}
test "adds"{assert_eq(1+1,2,"sum")}
