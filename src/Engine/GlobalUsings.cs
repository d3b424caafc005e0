global using static System.FormattableString;
global using System.Runtime.CompilerServices;
global using static System.Runtime.CompilerServices.MethodImplOptions;

[module: SkipLocalsInit]
