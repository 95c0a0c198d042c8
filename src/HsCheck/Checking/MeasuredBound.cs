using System.Numerics;
using HsCheck.Logic;

namespace HsCheck;

/// <summary>The least or the greatest value of a sum of measures, or of a ratio.</summary>
public sealed class MeasuredBound
{
    internal MeasuredBound(Rational? exact, MeasuredTrack example, Range? cycle) =>
        (Exact, Example, Cycle) = (exact, example, cycle);

    /// <summary>The value as a fraction in lowest terms; null if there is no bound.</summary>
    public (BigInteger Numerator, BigInteger Denominator)? Value =>
        Exact is { } exact ? (exact.Numerator, exact.Denominator) : null;

    /// <summary>Whether <see cref="Example"/> has the value.</summary>
    public bool IsAttained => Cycle is null;

    /// <summary>A track that has the value, or that shows <see cref="Cycle"/>.</summary>
    public MeasuredTrack Example { get; }

    /// <summary>If no track has the value, the states of <see cref="Example"/> whose repetition leads towards it.</summary>
    public Range? Cycle { get; }

    internal Rational? Exact { get; }
}
