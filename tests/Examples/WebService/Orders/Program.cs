using Orders;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.SetMinimumLevel(LogLevel.Warning);
builder.Services.AddSingleton<Database>();

var app = builder.Build();
app.MapGet("/customers/{customer:int}/orders", OrderList.Of);
app.Run();
