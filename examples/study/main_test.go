package main

func Example() {
	main()
	// Output:
	// as today          kept      37637, redesigned  37637 (optimal)
	// traffic × 50      kept     341933, redesigned 328659 (optimal)
	// stricter quality  kept      46709, redesigned  46709 (optimal)
	// a video link      kept      79334, redesigned  67724 (optimal)
	// Nagoya closes     kept impossible, redesigned  30614 (optimal)
	// Fukuoka opens     kept impossible, redesigned  46998 (optimal)
}
