package main

func Example() {
	main()
	// Output:
	// two data centres and five branches, at made-up prices
	// protected  links  charge  status   worst cut, Mbit/s
	//         0      6  106215  optimal  28.0
	//         1      7  127959  optimal  8.0
	//         6      9  212306  optimal  0.0
}
