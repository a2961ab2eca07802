FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /build
COPY .editorconfig Directory.Build.props Directory.Build.targets Directory.Packages.props appsettings.json ./
COPY src/ src/
RUN dotnet publish src/Sukp.Api --configuration Release --use-current-runtime --no-self-contained --output out

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /build/out ./
RUN mkdir /data && chown $APP_UID /data
USER $APP_UID
# It refuses to start on this address until Sukp__ApiKeys or Sukp__AllowAnonymous is set.
ENV ASPNETCORE_URLS=http://+:8080 \
    ASPNETCORE_HTTP_PORTS= \
    Sukp__DataDirectory=/data \
    Logging__Console__FormatterName=json
EXPOSE 8080
# The base image has no curl.
HEALTHCHECK --interval=10s --timeout=8s --start-period=60s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["dotnet", "Sukp.Api.dll"]
