use twins::Random;

const COUNT: u64 = 1_000_000;

fn main() {
    let mut random = Random(3);
    let mut numbers = Vec::new();
    let mut records = Vec::new();
    let mut checksum = 0_u64;
    for _ in 0..4 {
        for pattern in 0..3 {
            numbers.clear();
            for i in 0..COUNT {
                let drawn = random.draw();
                numbers.push([drawn, drawn % 20, i % 50_000][pattern]);
            }
            numbers.sort();
            for &number in &numbers {
                checksum = checksum.wrapping_mul(31).wrapping_add(number);
            }
        }
        records.clear();
        for payload in 0..COUNT {
            records.push((random.draw(), payload));
        }
        records.sort_by_key(|record| record.0);
        for record in &records {
            checksum = checksum.wrapping_mul(31).wrapping_add(record.1);
        }
    }
    println!("{checksum}");
}
