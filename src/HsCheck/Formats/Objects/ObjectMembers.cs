using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Formats.Objects;

/// <summary>Takes an object apart into named values: truths, exact numbers and text.</summary>
[RequiresUnreferencedCode(Reflects)]
internal static class ObjectMembers
{
    public const string Reflects = "Columns and variables are found by reflection, and trimming may remove them.";

    private static readonly ConcurrentDictionary<Type, (string Name, Func<object, object?> Get)[]> Known = [];

    /// <summary>
    /// Gives each value, a <see cref="bool"/>, a <see cref="Rational"/> or a <see cref="string"/>, with its name: <c>a.b</c> for
    /// a nested member, and <c>a[0]</c> for an item. Null and NaN give none. An object that is itself a value is named
    /// <c>value</c>.
    /// </summary>
    /// <exception cref="InputException">
    /// It nests too deeply, as one that refers to itself does, or has too many values.
    /// </exception>
    public static List<(string Name, object Value)> Of(object? whole)
    {
        var values = new List<(string, object)>();
        int visited = 0;
        Add(whole, "", 0);
        return values;

        void Add(object? part, string name, int depth)
        {
            string own = name.Length == 0 ? "value" : name;
            if (depth > Limits.ObjectNesting || ++visited > Limits.Columns)
            {
                string limit = depth > Limits.ObjectNesting ? $"{Limits.ObjectNesting} levels" : $"{Limits.Columns} values";
                throw new InputException(
                    $"{Names.Cite(own)} is past the limit of {limit}; an object must not refer to itself, so hide that member or select the others"
                );
            }

            if (part is null or double.NaN or float.NaN or Delegate or Type || part.Equals(Half.NaN))
                return;
            if (ValueOf(part, own) is { } value)
            {
                values.Add((own, value));
                return;
            }

            foreach ((string inner, object? item) in PartsOf(part, name, own))
                Add(item, inner, depth + 1);
        }
    }

    /// <summary>
    /// A binary fraction is the shortest decimal that stands for it, so 0.1 is a tenth. Null for what is no number.
    /// </summary>
    public static Rational? NumberOf(object? part) =>
        part switch
        {
            sbyte or byte or short or ushort or int or uint or long => Convert.ToInt64(part, CultureInfo.InvariantCulture),
            TimeSpan span => new Rational(span.Ticks, TimeSpan.TicksPerSecond),
            ulong
            or nint
            or nuint
            or Int128
            or UInt128
            or BigInteger
            or decimal
            or double
            or float
            or Half
                when NumberText.Read(((IFormattable)part).ToString(null, CultureInfo.InvariantCulture), DecimalMark.Point)
                    is var (digits, places) => new Rational(digits, BigInteger.Pow(10, places)),
            _ => (Rational?)null,
        };

    public static bool IsFractional(object? part) => part is decimal or double or float or Half or TimeSpan;

    private static object? ValueOf(object part, string name) =>
        part switch
        {
            bool => part,
            _ when NumberOf(part) is { } number => new ObjectNumber(number, IsFractional(part)),
            double or float or Half => throw new InputException(
                $"{Names.Cite(name)} is infinite; give it a number, or null for no value"
            ),
            DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)part).ToString(
                "O",
                CultureInfo.InvariantCulture
            ),
            string or char or Enum or Guid or Uri or Version => Names.Normalize(part.ToString()!),
            _ => null,
        };

    private static IEnumerable<(string Name, object? Item)> PartsOf(object part, string name, string own)
    {
        if (part is IDictionary map)
            return map.Keys.Cast<object>().Select(key => (name.Length == 0 ? Key(key) : $"{name}[{Key(key)}]", map[key]));
        if (part is IEnumerable items)
        {
            // A set has no order, so each member is a letter.
            bool isSet = Array.Exists(part.GetType().GetInterfaces(), type => type.Name is "ISet`1" or "IReadOnlySet`1");
            return items
                .Cast<object?>()
                .Select((item, index) => isSet ? ($"{own}[{Key(item)}]", true) : ($"{own}[{index}]", item));
        }

        return Known
            .GetOrAdd(part.GetType(), MembersOf)
            .Select(each => (name.Length == 0 ? each.Name : $"{name}.{each.Name}", each.Get(part)));

        static string Key(object? key) => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";
    }

    private static (string Name, Func<object, object?> Get)[] MembersOf(Type type) =>
        [
            .. from property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance).DistinctBy(each => each.Name)
            where
                property is { GetMethod.IsPublic: true, PropertyType.IsByRefLike: false }
                && property.GetIndexParameters().Length == 0
            select (
                property.Name,
                new Func<object, object?>(owner => property.GetValue(owner, BindingFlags.DoNotWrapExceptions, null, null, null))
            ),
            .. from field in type.GetFields(BindingFlags.Public | BindingFlags.Instance)
            select (field.Name, new Func<object, object?>(field.GetValue)),
        ];
}

/// <summary>
/// A number, and whether its type has fractions. That decides what <c>/</c> means, and not the values that it happens to take.
/// </summary>
internal sealed record ObjectNumber(Rational Value, bool IsFractional)
{
    /// <summary>Its digits, and how many of them stand after the point.</summary>
    public (BigInteger Digits, int Places) Decimal =>
        Math.Max(Value.Places!.Value, IsFractional ? 1 : 0) is var places
            ? ((Value * BigInteger.Pow(10, places)).Numerator, places)
            : default;
}
