namespace HsCheck;

/// <summary>The order of day and month in a date such as 03/05/2022.</summary>
public enum DateOrder
{
    /// <summary>The day comes first.</summary>
    Dmy,

    /// <summary>The month comes first.</summary>
    Mdy,
}
