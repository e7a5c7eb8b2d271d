/* The six functions of Windows' C library that NumPy 2 imports and Wine 10 lacks. There, long double is double. */
typedef struct { double real, imaginary; } double_complex;
typedef struct { float real, imaginary; } float_complex;

double creal(double_complex number) { return number.real; }
double creall(double_complex number) { return number.real; }
float crealf(float_complex number) { return number.real; }
double cimag(double_complex number) { return number.imaginary; }
double cimagl(double_complex number) { return number.imaginary; }
float cimagf(float_complex number) { return number.imaginary; }
