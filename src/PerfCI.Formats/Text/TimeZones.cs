using System.Text;

namespace PerfCI.Formats;

/// <summary>Finds the time zone that a user names.</summary>
public static class TimeZones
{
    /// <summary>By its IANA or Windows name, by an offset such as +02:00, or as "local".</summary>
    public static TimeZoneInfo? Find(string name)
    {
        if (name.Equals("local", StringComparison.OrdinalIgnoreCase))
            return TimeZoneInfo.Local;
        if (
            TimeOfDay.Parse(Encoding.UTF8.GetBytes("0:00 " + name)) is { Offset: { } ticks }
            && Math.Abs(ticks) <= 14 * TimeSpan.TicksPerHour
        )
            return TimeZoneInfo.CreateCustomTimeZone(name, TimeSpan.FromTicks(ticks), name, name);
        return name.Length > 0 && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;
    }
}
