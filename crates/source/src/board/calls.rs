//! The calls by which the common platforms move a pin, write to I²C, wait, and read their inputs.

use BoardCall::*;
use Level::{Given, High, Low, Toggled};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The next argument says.
    Given,
    /// The next argument has a bit for each line.
    Bits,
    High,
    Low,
    Toggled,
}

/// Where a whole I²C transfer has its parts among the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct I2cWrite {
    pub bus: Option<usize>,
    pub address: Option<usize>,
    /// A byte, or a buffer. The next argument may be its length.
    pub data: usize,
}

/// A method's object is not among its arguments, unless it is a pin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BoardCall {
    /// It is given a pin.
    WritePin(Level),
    ReadPin,
    /// Python's `pin.value`, which writes if it is given a level.
    PinValue,
    /// Its other arguments name a mode or a pull.
    SetUpPin,
    PullUp,
    PullDown,
    MakePin,
    /// It is given a port and a mask.
    WriteMasked(Level),
    ReadMasked,
    /// It is given a port, and a structure with the fields `Pin` and `Pull`.
    SetUpPort,
    /// It is given a mask of the numbered pins.
    WriteBank(Level),
    /// It is given a port and its levels, or only the levels if its name ends with the port's letter.
    WritePort,
    /// This argument goes out through a shift register.
    Shift(usize),
    /// Starts a transfer, to the address in this argument or else in the first byte.
    I2cStart(Option<usize>),
    /// Its last byte or buffer goes on with that transfer.
    I2cBytes(usize),
    I2cTransfer(I2cWrite),
    /// SMBus's address, register and byte.
    I2cRegister,
    /// It gives an object for the address in this argument.
    I2cDevice(usize),
    I2cScan,
    /// With the milliseconds in its unit.
    Wait(f64),
    Clock(f64),
    /// What it gives while no key is down and no byte arrives.
    Gives(i64),
    /// It waits for a key or a byte.
    Blocks,
    Exit,
    /// It starts the function among its arguments as a task.
    StartTask,
}

const fn transfer(bus: Option<usize>, address: Option<usize>, data: usize) -> BoardCall {
    I2cTransfer(I2cWrite { bus, address, data })
}

/// `Owner.name` is a method of a class or a module with `Owner` in its name, and `.name` is any object's.
const CALLS: &[(BoardCall, &str)] = &[
    (WritePin(Given), "digitalWrite digitalWriteFast gpio_put gpio_set_level gpioWrite output_bit"),
    (WritePin(Given), "GPIO.output wiringpi.digitalWrite pigpio.write"),
    (WritePin(High), "output_high Pin.on Pin.high"),
    (WritePin(Low), "output_low Pin.off Pin.low"),
    (WritePin(Toggled), "output_toggle Pin.toggle"),
    (ReadPin, "digitalRead digitalReadFast gpio_get gpio_get_level GPIO.input pigpio.read"),
    (PinValue, "Pin.value Pin.__call__"),
    (SetUpPin, "pinMode gpio_set_pull_mode GPIO.setup Pin.init Pin.switch_to_input"),
    (PullUp, "gpio_pull_up gpio_pullup_en"),
    (PullDown, "gpio_pull_down gpio_pulldown_en"),
    (MakePin, "Pin DigitalInOut"),
    (WriteMasked(Given), "HAL_GPIO_WritePin GPIO_WriteBit"),
    (WriteMasked(Level::Bits), "GPIOPinWrite"),
    (
        WriteMasked(High),
        "GPIO_SetBits LL_GPIO_SetOutputPin gpio_set GPIO_WriteHigh GPIO_setOutputHighOnPin",
    ),
    (
        WriteMasked(Low),
        "GPIO_ResetBits LL_GPIO_ResetOutputPin gpio_clear GPIO_WriteLow GPIO_setOutputLowOnPin",
    ),
    (WriteMasked(Toggled), "HAL_GPIO_TogglePin GPIO_ToggleBits LL_GPIO_TogglePin gpio_toggle"),
    (ReadMasked, "HAL_GPIO_ReadPin GPIO_ReadInputDataBit LL_GPIO_IsInputPinSet"),
    (SetUpPort, "HAL_GPIO_Init"),
    (WriteBank(Level::Bits), "gpio_put_masked"),
    (WriteBank(High), "gpio_set_mask"),
    (WriteBank(Low), "gpio_clr_mask"),
    (WritePort, "GPIO_Write LL_GPIO_WriteOutputPort output_a output_b output_c output_d output_e"),
    (Shift(3), "shiftOut"),
    (Shift(0), "SPI.transfer"),
    (I2cStart(Some(0)), ".beginTransmission"),
    (I2cStart(None), "i2c_start i2c_master_start I2C1_Start I2C_Start Soft_I2C_Start"),
    (I2cBytes(0), "Wire.write Wire.send i2c_write I2C1_Wr I2C_Wr Soft_I2C_Write"),
    (I2cBytes(1), "i2c_master_write_byte i2c_master_write"),
    (
        transfer(Some(0), Some(1), 2),
        "HAL_I2C_Master_Transmit HAL_I2C_Master_Transmit_DMA HAL_I2C_Master_Transmit_IT",
    ),
    (
        transfer(Some(0), Some(1), 2),
        "i2c_write_blocking i2c_write_timeout_us i2c_master_write_to_device",
    ),
    (transfer(Some(0), None, 1), "i2c_master_transmit wiringPiI2CWrite wiringPiI2CReadReg8"),
    (transfer(None, Some(0), 1), ".writeto .write_byte"),
    (I2cRegister, ".write_byte_data"),
    (I2cDevice(1), "I2CDevice"),
    (I2cScan, "I2C.scan"),
    (Wait(1000.0), "sleep time.sleep asyncio.sleep"),
    (Wait(1.0), "delay HAL_Delay vTaskDelay osDelay pyb.delay .sleep_ms"),
    (Wait(0.001), "delayMicroseconds usleep .sleep_us"),
    // An MSP430 starts at about 1 MHz.
    (Wait(0.001), "__delay_cycles"),
    (Wait(0.0), "_delay _nop_ NOP __NOP Nop asm __asm yield"),
    (Clock(1000.0), "time.time time.monotonic time.perf_counter"),
    (Clock(1.0), "millis HAL_GetTick xTaskGetTickCount osKernelGetTickCount .ticks_ms"),
    (Clock(0.001), "micros time_us_32 time_us_64 esp_timer_get_time .ticks_us"),
    (
        Gives(0),
        "Serial.available Client.available multicore_fifo_rvalid kbhit UART1_Data_Ready UART.any IRrecv.decode IrReceiver.decode",
    ),
    (
        Gives(0),
        "Keypad.getKey Keypad.getKeys kbd_getc Keypad_Key_Click Keypad_Key_Press .PICC_IsNewCardPresent",
    ),
    (Gives(-1), "Serial.read Serial.peek"),
    (
        Blocks,
        "Keypad.waitForKey multicore_fifo_pop_blocking getc getchar scanf raw_input SimpleMFRC522.read GPIO.wait_for_edge signal.pause",
    ),
    (Exit, "exit abort quit sys.exit machine.reset ESP.restart esp_restart"),
    (
        StartTask,
        "xTaskCreate xTaskCreatePinnedToCore xTaskCreateStatic osThreadNew threading.Thread",
    ),
    (StartTask, "thread.start_new_thread multicore_launch_core1 pthread_create"),
];

/// `path` is a function's name, or a method's after its class or module and a dot.
pub fn board_call(path: &str) -> Option<BoardCall> {
    let (owner, name) = path.rsplit_once('.').map_or((None, path), |it| (Some(it.0), it.1));
    let fits = |entry: &str| match entry.split_once('.') {
        Some((wanted, method)) => method == name && owner.is_some_and(|it| it.contains(wanted)),
        // A function may have been imported from its module.
        None => entry == name && (owner.is_none() || name.starts_with(char::is_uppercase)),
    };
    CALLS.iter().find(|(_, entries)| entries.split(' ').any(fits)).map(|(call, _)| *call)
}
