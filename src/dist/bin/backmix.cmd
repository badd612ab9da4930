@echo off
rem Runs Backmix from an unpacked archive, from any folder.
setlocal
set "JAR=%~dp0..\lib\backmix.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Java before 17 does not know this option, so the probe fails if Java is missing or too old.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>nul
if errorlevel 1 goto nojava

"%JAVA%" -XX:+UseSerialGC -XX:-UsePerfData %BACKMIX_OPTS% -jar "%JAR%" %*
exit /b %errorlevel%

:nojava
echo backmix: Java 17 or newer is missing. Install it from https://adoptium.net, or point JAVA_HOME at it. 1>&2
exit /b 3
