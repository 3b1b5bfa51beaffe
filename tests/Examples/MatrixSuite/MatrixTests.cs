using MathNet.Numerics.LinearAlgebra;
using PerfCI;

namespace Examples;

/// <summary>
/// Measures three operations on a matrix with 2 on its diagonal and -1 beside it, whose answers are known exactly.
/// </summary>
public class MatrixTests : PerfTestCase
{
    private Matrix<double> matrix = null!;

    [Params(8, 32, 96, Names = ["small", "medium", "large"])]
    public int Size { get; set; }

    [ClassSetup]
    public void Fill() => matrix = Matrix<double>.Build.Dense(Size, Size, (row, column) => Math.Abs(row - column) switch
            {
                0 => 2,
                1 => -1,
                _ => 0,
            });

    [PerfTest]
    public void Sum()
    {
        var sum = 0.0;
        while (KeepMeasuring())
            sum = matrix.ColumnSums().Sum();
        Verify.Equal(2, sum, "only the first and the last row add up to more than 0");
    }

    [PerfTest]
    public void Mean()
    {
        var mean = 0.0;
        while (KeepMeasuring())
            mean = matrix.Enumerate().Average();
        Verify.Equal(2.0 / (Size * Size), mean, new Tolerance(Relative: 1e-12));
    }

    [PerfTest]
    public void Eigenvalues()
    {
        Vector<System.Numerics.Complex> eigenvalues = null!;
        while (KeepMeasuring())
            eigenvalues = matrix.Evd(Symmetricity.Symmetric).EigenValues;

        var expected = Enumerable.Range(1, Size).Select(k => 2 - (2 * Math.Cos(k * Math.PI / (Size + 1))));
        Verify.Equal(expected, eigenvalues.Select(value => value.Real).Order(), new Tolerance(Absolute: 1e-9));
    }
}
