enum Light { Red, Green, Red }
