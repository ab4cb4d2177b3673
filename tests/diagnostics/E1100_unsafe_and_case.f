fn main() {
    unsafe {
        "a".get(0) match {
            case Some(byte) => println(byte)
            case None => println("empty")
        }
    }
}
