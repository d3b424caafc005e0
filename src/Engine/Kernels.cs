using System.Runtime.Intrinsics;
using Sweep.Engine.Eigensolvers;
using Sweep.Engine.Eigensolvers.MatrixFree;
using Sweep.Engine.Vectors;

namespace Sweep.Engine;

/// <summary>The vectorised routines at one vector width, so that the methods need not be generic themselves.</summary>
internal abstract unsafe class Kernels
{
    /// <summary>The widest vectors that this processor runs well.</summary>
    public static Kernels Best { get; } =
        OfWidth(
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : 128
        );

    public abstract int Bits { get; }

    public static Kernels OfWidth(int bits) =>
        bits switch
        {
            512 => new At<Lanes512>(),
            256 => new At<Lanes256>(),
            _ => new At<Lanes128>(),
        };

    /// <summary>See <see cref="SymmetricEigensolver{T}"/>.</summary>
    public abstract Eigenvalues Symmetric(Matrix a, Window window, Observable? observable = null, int threads = 1);

    /// <summary>See <see cref="GeneralEigensolver{T}"/>.</summary>
    public abstract Eigenvalues General(Matrix a, Window window, Observable? observable = null);

    /// <summary>See <see cref="DefiniteEigensolver{T}"/>.</summary>
    public abstract Eigenvalues Definite(Matrix a, Matrix band, int halfWidth, Window window, int threads = 1);

    /// <summary>See <see cref="SincEigensolver{T}"/>.</summary>
    public abstract double[]? Sinc(SincMatrix matrix, Window window, double tolerance);

    /// <summary>See <see cref="Gram{T}.Lower"/>.</summary>
    public abstract void LowerGram(Matrix upper, double factor, Matrix product);

    /// <summary>Adds Aᵀ diag(w) B to the product, whose rows must have room for a multiple of sixteen columns.</summary>
    public abstract void AddWeighted(Matrix a, int rows, double* weights, Matrix b, int columns, Matrix product);

    private sealed class At<T> : Kernels
        where T : unmanaged, ILanes<T>
    {
        public override int Bits => 64 * T.Count;

        public override Eigenvalues Symmetric(Matrix a, Window window, Observable? observable = null, int threads = 1) =>
            SymmetricEigensolver<T>.Solve(a, window, observable, threads);

        public override Eigenvalues General(Matrix a, Window window, Observable? observable = null) =>
            GeneralEigensolver<T>.Solve(a, window, observable);

        public override Eigenvalues Definite(Matrix a, Matrix band, int halfWidth, Window window, int threads = 1) =>
            DefiniteEigensolver<T>.Solve(a, band, halfWidth, window, threads);

        public override double[]? Sinc(SincMatrix matrix, Window window, double tolerance) =>
            SincEigensolver<T>.Solve(matrix, window, tolerance);

        public override void LowerGram(Matrix upper, double factor, Matrix product) => Gram<T>.Lower(upper, factor, product);

        public override void AddWeighted(Matrix a, int rows, double* weights, Matrix b, int columns, Matrix product) =>
            Products<T>.AddWeighted(a, rows, weights, b, columns, product);
    }
}
