struct Universe {
    stars: [[u64; 1000000000]; 1000000000]
}
