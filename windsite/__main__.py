from windsite.cli import main

main()
