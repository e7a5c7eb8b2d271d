"""Reading and fixing C and C++."""
