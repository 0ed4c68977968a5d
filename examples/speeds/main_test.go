package main

func Example() {
	main()
	// Output:
	// free bandwidth: 38618 (optimal)
	// fixed speeds:   47317 (optimal)
	//   Tokyo to Nagoya needs 40.8 Mbit/s and buys 1 × 45 Mbit/s
	//   Tokyo to Sendai needs 32.4 Mbit/s and buys 1 × 45 Mbit/s
	//   Nagoya to Osaka needs 32.4 Mbit/s and buys 1 × 45 Mbit/s
	//   Nagoya to Kanazawa needs 32.4 Mbit/s and buys 1 × 45 Mbit/s
	// free bandwidth saves at least 18% at these made-up prices
}
