package main

func Example() {
	main()
	// Output:
	// Tokyo to Osaka: 24.1 Mbit/s
	// Tokyo to Sendai: 2.0 Mbit/s
	// charge 17116, optimal, gap 0.0%
}
