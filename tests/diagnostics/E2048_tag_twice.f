enum Level { Low = 1, Middle = 0, High }
